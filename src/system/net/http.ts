// The one HTTP client. No message from here holds a credential.

import type { IncomingHttpHeaders, IncomingMessage, RequestOptions } from "node:http";
import { request as requestHttp } from "node:http";
import { request as requestHttps } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { connect as connectTls } from "node:tls";
import type { Environment } from "../environment.js";
import { Failure } from "../failure.js";
import { connectTo, connectToProxy, isFailedConnect, networkCause, PATIENT, proxyHeaders, tlsName } from "./connect.js";
import { isSocks, proxyFor } from "./proxy.js";
import { type Address, withoutCredentials } from "./redact.js";
import { systemRoots } from "./roots.js";

export interface HttpRequest {
  readonly url: Address;
  /** Makes the request a POST. */
  readonly body?: Uint8Array | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The Authorization header. It goes only to the scheme, host and port of `url`. */
  readonly authorization?: string | undefined;
  /** Where the proxy settings and the system's certificates come from. */
  readonly env: Environment;
  /** The certificates to trust, in PEM, in place of the system's. */
  readonly roots?: readonly string[] | undefined;
  /** How long the server may stay silent, in milliseconds. */
  readonly patience?: number | undefined;
  /** Ends the request early. */
  readonly signal?: AbortSignal | undefined;
}

export interface HttpResponse<Body = Buffer> {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** As it was sent, in its content encoding. */
  readonly body: Body;
  /** The host of a proxy that read the request, and so may have written the response. */
  readonly proxy?: string | undefined;
}

export interface OpenResponse extends HttpResponse<AsyncIterable<Buffer>> {
  /** Must be called, whether the body was read or not. */
  close(): void;
}

const DEFAULT_PATIENCE = 60_000;
const RETRY_PAUSES = [250, 750];
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const REDIRECTS_THAT_KEEP_THE_BODY = [307, 308];

/** Follows redirects, and gives the last response whatever its status. Throws a Failure when there is none. */
export async function send(request: HttpRequest & { readonly maxBytes: number }): Promise<HttpResponse> {
  const { close, body, ...response } = await openResponse(request);
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      if (size > request.maxBytes)
        throw failureOf(request, new Failure(`the response is larger than ${request.maxBytes} bytes`));
      chunks.push(chunk);
    }
    return { ...response, body: Buffer.concat(chunks) };
  } finally {
    close();
  }
}

/** The same, with a body that is still arriving. */
export function openResponse(request: HttpRequest): Promise<OpenResponse> {
  return followRedirects(request).catch((error) => {
    throw failureOf(request, error);
  });
}

function failureOf({ url }: HttpRequest, error: unknown): Failure {
  return new Failure(`${withoutCredentials(url)}: ${networkCause(error)}`, { cause: error });
}

async function followRedirects(request: HttpRequest): Promise<OpenResponse> {
  let url = httpUrl(request.url);
  let { authorization, body } = request;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await exchangeWithRetries(url, { ...request, authorization, body });
    const { location } = response.headers;
    if (!REDIRECTS.includes(response.status) || location === undefined) return response;
    response.close();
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
  url.hash = "";
  return url;
}

/** Repeats only what cannot have changed anything: a request that never left, or a GET that got no answer. */
async function exchangeWithRetries(url: URL, request: HttpRequest): Promise<OpenResponse> {
  for (const pause of RETRY_PAUSES) {
    try {
      return await exchange(url, request);
    } catch (error) {
      const wasDropped = !request.body && (error as NodeJS.ErrnoException).code === "ECONNRESET";
      if (!isFailedConnect(error) && !wasDropped) throw error;
    }
    await sleep(pause, undefined, { signal: request.signal });
  }
  return exchange(url, request);
}

async function exchange(url: URL, request: HttpRequest): Promise<OpenResponse> {
  const { authorization, body, env, patience = DEFAULT_PATIENCE } = request;
  request.signal?.throwIfAborted();
  const proxy = proxyFor(url, env);
  const reader = proxy && url.protocol === "http:" && !isSocks(proxy) ? proxy : undefined;
  const stop = new AbortController();
  const { signal } = stop;
  const silent = proxy ? `the server, or the proxy ${proxy.host},` : "the server";
  const timer = setTimeout(
    () => stop.abort(new Failure(`${silent} was silent for ${patience / 1000} seconds`)),
    patience,
  );
  const cancel = (): void => stop.abort(new Failure("the request was cancelled"));
  request.signal?.addEventListener("abort", cancel);
  let response: IncomingMessage | undefined;
  const close = (): void => {
    clearTimeout(timer);
    request.signal?.removeEventListener("abort", cancel);
    // A response that was read to its end has handed its connection back, for the next request.
    response?.destroy();
  };
  async function* chunksOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of response) {
        yield chunk;
        timer.refresh();
      }
    } catch (error) {
      throw failureOf(request, signal.aborted ? signal.reason : error);
    }
  }
  try {
    const route = reader ? await forwardingRoute(url, reader, env, signal) : await routeTo(url, proxy, request, signal);
    const headers = {
      host: url.host,
      "user-agent": "strop",
      ...request.headers,
      ...(authorization && { authorization }),
      ...(reader && proxyHeaders(reader)),
    };
    const start = url.protocol === "https:" ? requestHttps : requestHttp;
    response = await new Promise<IncomingMessage>((resolve, reject) => {
      start(url, { ...route, method: body ? "POST" : "GET", headers, signal }, resolve)
        .on("error", reject)
        .end(body);
    });
    const status = response.statusCode ?? 0;
    if (reader && status === 407) throw new Failure(`the proxy ${reader.host} answered 407, and wants a valid login`);
    return { status, headers: response.headers, body: chunksOf(response), proxy: reader?.host, close };
  } catch (error) {
    close();
    throw signal.aborted ? signal.reason : error;
  }
}

/** Plain http is handed to an HTTP proxy as it is, since most of them refuse a tunnel for it. */
async function forwardingRoute(url: URL, proxy: URL, env: Environment, signal: AbortSignal): Promise<RequestOptions> {
  const socket = await connectToProxy(proxy, { env, signal });
  return { path: url.href, createConnection: () => socket };
}

async function routeTo(
  url: URL,
  proxy: URL | undefined,
  { env, roots }: HttpRequest,
  signal: AbortSignal,
): Promise<RequestOptions & { ca?: string[] | undefined }> {
  const isSecure = url.protocol === "https:";
  const ca = isSecure ? (roots?.slice() ?? systemRoots(env)) : undefined;
  // Node's own agent keeps these connections for later requests.
  if (!proxy) return { ...PATIENT, ca };
  const socket = await connectTo(url, proxy, { env, signal });
  return { createConnection: () => (isSecure ? connectTls({ socket, ...tlsName(url.hostname), ca }) : socket) };
}
