import { isHost } from "../config/module-name.js";
import { withoutCredentials } from "../net/redact.js";
import { Failure } from "../source/failure.js";

const DEFAULT_REGISTRY = "buf.build";

export const HOST_DETAILS = `The host defaults to ${DEFAULT_REGISTRY}.`;

/** The registry that a command's argument names. */
export function registryHost(argument = DEFAULT_REGISTRY): string {
  if (isHost(argument)) return argument;
  throw new Failure(
    `"${withoutCredentials(argument)}" is not a host name such as ${DEFAULT_REGISTRY} or example.com:8443`,
  );
}
