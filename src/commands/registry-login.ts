import { printable } from "../check/report/escape.js";
import { damaged, RegistryClient } from "../registry/client.js";
import { openInBrowser } from "../registry/login/browser.js";
import { deviceToken } from "../registry/login/device-flow.js";
import { HOST_DETAILS, registryHost } from "../registry/login/host.js";
import { findNetrc, saveLogin } from "../registry/login/netrc-edit.js";
import { GET_CURRENT_USER_V1ALPHA1 } from "../registry/user-api.js";
import { Failure } from "../system/failure.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";

/** What both a header and .netrc can hold as it is: visible ASCII, without quotes. */
const WORD = /^[!#-~]+$/;

export const command = defineCommand({
  details: `Without a flag, you approve the login in a browser. The token is saved once the registry accepts it. ${HOST_DETAILS}`,
  arguments: ["[host]"],
  flags: {
    prompt: booleanFlag("Ask for a token on the terminal"),
    tokenStdin: booleanFlag("Read a token from standard input"),
    username: stringFlag("name", "Has no effect: the registry tells the name", { hidden: true }),
  },
  async run([argument], flags, context): Promise<number> {
    if (flags.prompt && flags.tokenStdin) throw new UsageFailure("--prompt cannot go with --token-stdin");
    if (flags.username) context.log.warn("--username is deprecated, and has no effect");
    const host = registryHost(argument);
    const path = findNetrc(context.env, context.cwd);
    const client = new RegistryClient({ ...context, warn: context.log.warn });
    const given = flags.tokenStdin
      ? Buffer.from(await context.readStdin()).toString()
      : await (flags.prompt ? fromTerminal(host, context) : fromBrowser(client, host, context));
    const secret = given.trim();
    if (secret === "") throw new Failure("the token is empty");
    if (!WORD.test(secret)) throw new Failure("the token must be one word of ASCII characters, without quotes");

    const { user } = await client.call(host, GET_CURRENT_USER_V1ALPHA1, {}, { secret, source: "this login" });
    if (!WORD.test(user.name)) throw damaged(host);
    saveLogin(path, host, { login: user.name, password: secret });
    context.stdout.write(`Logged in as ${user.name}. The token is saved in ${path}.\n`);
    return EXIT_OK;
  },
});

async function fromTerminal(host: string, context: Context): Promise<string> {
  const token = await context.askSecret?.(`A token from https://${host}/settings/user: `);
  if (token === undefined) throw new Failure("--prompt got no token from a terminal; in a script, use --token-stdin");
  return token;
}

function fromBrowser(client: RegistryClient, host: string, { signal, stdout, env }: Context): Promise<string> {
  return deviceToken(client, host, {
    signal,
    ask(url: string, code: string): void {
      stdout.write(`Approve the login with the code ${printable(code)}. If no browser opens, go to:\n\n${url}\n\n`);
      void openInBrowser(url, env);
    },
  });
}
