import { STATUS_CODES } from "node:http";
import { unescape as unescapePercents } from "node:querystring";
import { basicAuth } from "../net/basic-auth.js";
import { send } from "../net/http.js";
import { type Login, netrcLogin } from "../net/netrc.js";
import { withoutCredentials } from "../net/redact.js";
import { Failure } from "../source/failure.js";
import type { Environment } from "../system/environment.js";
import type { OpenOptions } from "./open-options.js";

/** The body of an http(s) input. */
export async function download(url: string, maxBytes: number, options: OpenOptions): Promise<Uint8Array> {
  const { env = process.env, signal, offline } = options;
  if (offline) throw new Failure(`${withoutCredentials(url)}: --offline forbids downloading this input`);
  const login = URL.canParse(url) ? loginFor(new URL(url), env) : undefined;
  const authorization = login && basicAuth(login);
  const { status, body } = await send({ url, authorization, env, maxBytes, signal });
  if (status === 200) return body;
  const hint =
    (status === 401 || status === 403) && !login
      ? "; over https, credentials come from .netrc, or BUF_INPUT_HTTPS_USERNAME and BUF_INPUT_HTTPS_PASSWORD"
      : "";
  throw new Failure(`${withoutCredentials(url)}: the server answered ${status} ${STATUS_CODES[status] ?? ""}${hint}`);
}

/** Stored credentials never go over plain http; those written into the URL go where the user sent them. */
export function loginFor(url: URL, env: Environment): Login | undefined {
  const stored = url.protocol === "https:" ? (netrcLogin(url.host, env) ?? loginFromVariables(env)) : undefined;
  if (stored || (url.username === "" && url.password === "")) return stored;
  return { login: unescapePercents(url.username), password: unescapePercents(url.password) };
}

function loginFromVariables(env: Environment): Login | undefined {
  const { BUF_INPUT_HTTPS_USERNAME: login, BUF_INPUT_HTTPS_PASSWORD: password } = env;
  if (login && password) return { login, password };
  if (login || password)
    throw new Failure("set both BUF_INPUT_HTTPS_USERNAME and BUF_INPUT_HTTPS_PASSWORD, or neither");
  return undefined;
}
