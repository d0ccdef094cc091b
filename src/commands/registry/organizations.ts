import { ORGANIZATION_API, type Organization } from "../../registry/organization-api.js";
import type { ValueOf } from "../../system/util/declare-message.js";
import { confirmDeletion, DELETE_FLAGS, DESCRIPTION_FLAGS, registryCommand } from "./define.js";
import { exactTime, FORMAT_FLAGS, jsonLine, shortTime, table } from "./print.js";
import { ORGANIZATION } from "./subjects.js";

export const create = registryCommand({
  about: ORGANIZATION,
  flags: FORMAT_FLAGS,
  async run({ registry, name }, { format }, { call, only }) {
    const created = only((await call(ORGANIZATION_API.create, { values: [{ name }] })).organizations);
    return [format === "json" ? asJson(registry, created) : `Created ${registry}/${name}.`];
  },
});

export const info = registryCommand({
  about: ORGANIZATION,
  flags: FORMAT_FLAGS,
  async run({ registry, name }, { format }, { call, only }) {
    const found = only((await call(ORGANIZATION_API.get, { refs: [{ name }] })).organizations);
    if (format === "json") return [asJson(registry, found)];
    return table({ Name: `${registry}/${found.name}`, "Create Time": shortTime(found.createTime) });
  },
});

export const remove = registryCommand({
  details: "You are asked to type its name first.",
  about: ORGANIZATION,
  flags: DELETE_FLAGS,
  async run({ name }, { force }, remote) {
    if (!force) await confirmDeletion("organization", name, remote);
    await remote.call(ORGANIZATION_API.delete, { refs: [{ name }] });
    return ["Organization deleted."];
  },
});

export const update = registryCommand({
  details: "A setting without a flag stays as it is.",
  about: ORGANIZATION,
  flags: DESCRIPTION_FLAGS,
  async run({ name }, { description, url }, { call }) {
    await call(ORGANIZATION_API.update, { values: [{ ref: { name }, description, url }] });
    return ["Organization updated."];
  },
});

function asJson(remote: string, { id, name, createTime }: ValueOf<typeof Organization>): string {
  return jsonLine({ id, remote, name, create_time: exactTime(createTime) });
}
