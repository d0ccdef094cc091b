import { STATUS_CODES } from "node:http";
import type { Environment } from "../../system/environment.js";
import { Failure } from "../../system/failure.js";
import { basicAuth, writtenLogin } from "../../system/net/basic-auth.js";
import { type OpenResponse, openResponse } from "../../system/net/http.js";
import { type Login, netrcLogin } from "../../system/net/netrc.js";
import { type Address, withoutCredentials } from "../../system/net/redact.js";
import type { OpenOptions } from "../../system/open-options.js";

const HEADERS = { "accept-encoding": "gzip" };

/** The response for an http(s) input. */
export async function download(url: Address, options: OpenOptions): Promise<OpenResponse> {
  const { env = process.env, signal, offline } = options;
  if (offline) throw new Failure(`${withoutCredentials(url)}: --offline forbids downloading this input`);
  const login = URL.canParse(url) ? loginFor(new URL(url), env) : undefined;
  const authorization = login && basicAuth(login);
  const response = await openResponse({ url, authorization, headers: HEADERS, env, signal });
  const { status, proxy } = response;
  if (status === 200) return response;
  response.close();
  const hint =
    (status === 401 || status === 403) && !login && !proxy
      ? "; over https, credentials come from .netrc, or BUF_INPUT_HTTPS_USERNAME and BUF_INPUT_HTTPS_PASSWORD"
      : "";
  const who = proxy ? `the proxy ${proxy}, or the server behind it,` : "the server";
  throw new Failure(`${withoutCredentials(url)}: ${who} answered ${status} ${STATUS_CODES[status] ?? ""}${hint}`);
}

/** Stored credentials never go over plain http; those written into the URL go where the user sent them. */
export function loginFor(url: URL, env: Environment): Login | undefined {
  const written = writtenLogin(url);
  if (url.protocol !== "https:") return written;
  return netrcLogin(url.host, env, written?.login) ?? loginFromVariables(env) ?? written;
}

function loginFromVariables(env: Environment): Login | undefined {
  const { BUF_INPUT_HTTPS_USERNAME: login, BUF_INPUT_HTTPS_PASSWORD: password } = env;
  if (login && password) return { login, password };
  if (login || password)
    throw new Failure("set both BUF_INPUT_HTTPS_USERNAME and BUF_INPUT_HTTPS_PASSWORD, or neither");
  return undefined;
}
