import { printable } from "../check/report/escape.js";
import { damaged, RegistryClient } from "../registry/client.js";
import { HOST_DETAILS, registryHost } from "../registry/login/host.js";
import { GET_CURRENT_USER, USER_STATES, USER_TYPES, type User } from "../registry/user-api.js";
import type { ValueOf } from "../system/util/declare-message.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { exactTime, FORMAT_FLAGS, jsonLine } from "./registry/print.js";

export const command = defineCommand({
  details: `It asks the registry whose token is in BUF_TOKEN or .netrc, and fails if it is nobody's. ${HOST_DETAILS}`,
  arguments: ["[host]"],
  flags: FORMAT_FLAGS,
  async run([argument], flags, context): Promise<number> {
    const host = registryHost(argument);
    const client = new RegistryClient({ ...context, warn: context.log.warn });
    const { user } = await client.call(host, GET_CURRENT_USER, {});
    if (user.name === "") throw damaged(host);
    context.stdout.write(`${flags.format === "json" ? asJson(user, host) : `Logged in as ${printable(user.name)}.`}\n`);
    return EXIT_OK;
  },
});

function asJson({ id, name, createTime, type, state }: ValueOf<typeof User>, host: string): string {
  return jsonLine({
    id,
    remote: host,
    username: name,
    create_time: exactTime(createTime),
    type: USER_TYPES[type] ?? String(type),
    state: USER_STATES[state] ?? String(state),
  });
}
