import { isHost } from "../../config/module-name.js";
import { Failure } from "../../system/failure.js";
import { withoutCredentials } from "../../system/net/redact.js";

const DEFAULT_REGISTRY = "buf.build";

export const HOST_DETAILS = `The host defaults to ${DEFAULT_REGISTRY}.`;

/** The registry that a command's argument names. */
export function registryHost(argument = DEFAULT_REGISTRY): string {
  if (isHost(argument)) return argument;
  throw new Failure(
    `"${withoutCredentials(argument)}" is not a host name such as ${DEFAULT_REGISTRY} or example.com:8443`,
  );
}
