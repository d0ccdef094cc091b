import type { Environment } from "../system/environment.js";
import { Failure } from "../system/failure.js";
import { netrcLogin } from "../system/net/netrc.js";

export interface Token {
  readonly secret: string;
  /** Where it came from, which is all that a message may say of it. */
  readonly source: string;
}

/** BUF_TOKEN is one token for every registry, or a list of `token@host`. Hosts that it leaves out are looked up in .netrc. */
export function tokenFor(host: string, env: Environment): Token | undefined {
  const variable = env.BUF_TOKEN?.trim() ?? "";
  const fromVariable = /[@,]/.test(variable) ? tokensByHost(variable).get(host) : variable;
  if (fromVariable) return { secret: fromVariable, source: "BUF_TOKEN" };
  const password = netrcLogin(host, env)?.password;
  return password ? { secret: password, source: ".netrc" } : undefined;
}

function tokensByHost(list: string): Map<string, string> {
  const tokens = new Map<string, string>();
  for (const [index, entry] of list.split(",").entries()) {
    const [, secret, host] = /^([^@:]+)@([^@]+)$/.exec(entry.trim()) ?? [];
    if (!secret || !host) throw new Failure(`BUF_TOKEN: entry ${index + 1} must have the form token@host`);
    if (tokens.has(host)) throw new Failure(`BUF_TOKEN: entry ${index + 1} is for the same host as an earlier one`);
    tokens.set(host, secret);
  }
  return tokens;
}
