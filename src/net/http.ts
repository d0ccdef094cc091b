// The one HTTP client. No message from here holds a credential.

import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { request as requestHttp } from "node:http";
import { request as requestHttps } from "node:https";
import { Failure } from "../source/failure.js";
import type { Environment } from "../system/environment.js";
import { proxyAgent } from "./proxy.js";
import { withoutCredentials } from "./redact.js";

export interface HttpRequest {
  readonly url: string;
  /** Makes the request a POST. */
  readonly body?: Uint8Array | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The Authorization header. It goes only to the scheme, host and port of `url`. */
  readonly authorization?: string | undefined;
  /** Where the proxy settings come from. */
  readonly env: Environment;
  /** The certificates to trust, in PEM, in place of Node's. */
  readonly roots?: readonly string[] | undefined;
  /** The largest response to accept. */
  readonly maxBytes: number;
  /** How long the server may stay silent, in milliseconds. */
  readonly patience?: number | undefined;
  /** Ends the request early. */
  readonly signal?: AbortSignal | undefined;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

const DEFAULT_PATIENCE = 60_000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const REDIRECTS_THAT_KEEP_THE_BODY = [307, 308];
const CAUSES: ReadonlyMap<string | undefined, string> = new Map([
  ["ECONNREFUSED", "the connection was refused"],
  ["ECONNRESET", "the connection closed before the response was complete"],
  ["ENOTFOUND", "the host is not known"],
  ["EAI_AGAIN", "the host could not be looked up"],
]);

/** Follows redirects, and gives the last response whatever its status. Throws a Failure when there is none. */
export async function send(request: HttpRequest): Promise<HttpResponse> {
  try {
    return await followRedirects(request);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Failure(`${withoutCredentials(request.url)}: ${CAUSES.get(code) ?? (message.trim() || code)}`, {
      cause: error,
    });
  }
}

async function followRedirects(request: HttpRequest): Promise<HttpResponse> {
  let url = httpUrl(request.url);
  let { authorization, body } = request;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await exchange(url, { ...request, authorization, body });
    const { location } = response.headers;
    if (!REDIRECTS.includes(response.status) || location === undefined) return response;
    const next = httpUrl(location, url);
    if (url.protocol === "https:" && next.protocol === "http:") throw new Failure("it redirects from https to http");
    if (next.origin !== url.origin) authorization = undefined;
    if (!REDIRECTS_THAT_KEEP_THE_BODY.includes(response.status)) body = undefined;
    url = next;
  }
  throw new Failure(`it redirects more than ${MAX_REDIRECTS} times`);
}

function httpUrl(text: string, from?: URL): URL {
  const url = URL.canParse(text, from?.href) ? new URL(text, from) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new Failure(from ? "it redirects to something other than an http or https URL" : "this is not a valid URL");
  }
  // Node would send these; only `authorization` may say who we are.
  url.username = "";
  url.password = "";
  return url;
}

async function exchange(url: URL, request: HttpRequest): Promise<HttpResponse> {
  const { authorization, body, env, roots, maxBytes, patience = DEFAULT_PATIENCE } = request;
  request.signal?.throwIfAborted();
  const stop = new AbortController();
  const { signal } = stop;
  const timer = setTimeout(
    () => stop.abort(new Failure(`the server was silent for ${patience / 1000} seconds`)),
    patience,
  );
  const cancel = (): void => stop.abort(new Failure("the request was cancelled"));
  request.signal?.addEventListener("abort", cancel);
  try {
    const agent = await proxyAgent(url, env, signal);
    const headers = { "user-agent": "strop", ...request.headers, ...(authorization && { authorization }) };
    const start = url.protocol === "https:" ? requestHttps : requestHttp;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      start(url, { method: body ? "POST" : "GET", headers, agent, signal, ...(roots && { ca: [...roots] }) }, resolve)
        .on("error", reject)
        .end(body);
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      timer.refresh();
      size += chunk.length;
      if (size > maxBytes) throw new Failure(`the response is larger than ${maxBytes} bytes`);
      chunks.push(chunk);
    }
    return { status: response.statusCode ?? 0, headers: response.headers, body: Buffer.concat(chunks) };
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearTimeout(timer);
    request.signal?.removeEventListener("abort", cancel);
  }
}
