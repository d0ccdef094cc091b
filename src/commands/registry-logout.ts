import { HOST_DETAILS, registryHost } from "../registry/login/host.js";
import { findNetrc, removeLogin } from "../registry/login/netrc-edit.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";

export const command = defineCommand({
  details: `The token itself stays valid until you revoke it on the registry. ${HOST_DETAILS}`,
  arguments: ["[host]"],
  flags: {},
  async run([argument], _flags, { env, cwd, stdout }): Promise<number> {
    const host = registryHost(argument);
    const path = findNetrc(env, cwd);
    stdout.write(
      removeLogin(path, host) ? `Removed the token for ${host} from ${path}.\n` : `${path} has no token for ${host}.\n`,
    );
    return EXIT_OK;
  },
});
