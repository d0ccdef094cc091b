import { create, toJson } from "@bufbuild/protobuf";
import { TimestampSchema } from "@bufbuild/protobuf/wkt";
import { printable } from "../check/report/escape.js";
import { damaged, RegistryClient } from "../registry/client.js";
import { HOST_DETAILS, registryHost } from "../registry/login/host.js";
import { GET_CURRENT_USER, USER_STATES, USER_TYPES, type User } from "../registry/user-api.js";
import type { ValueOf } from "../system/util/declare-message.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { choiceFlag } from "./frame/flags.js";

export const command = defineCommand({
  details: `It asks the registry whose token is in BUF_TOKEN or .netrc, and fails if it is nobody's. ${HOST_DETAILS}`,
  arguments: ["[host]"],
  flags: { format: choiceFlag("format", ["text", "json"], "How to print the user (text by default)") },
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
  const time = create(TimestampSchema, { seconds: BigInt(createTime.seconds), nanos: createTime.nanos });
  return JSON.stringify({
    id: id || undefined,
    remote: host,
    username: name,
    // buf drops a fraction's trailing zeros.
    create_time: toJson(TimestampSchema, time).replace(/(\.\d*[1-9])0+Z$/, "$1Z"),
    type: USER_TYPES[type] ?? String(type),
    state: USER_STATES[state] ?? String(state),
  });
}
