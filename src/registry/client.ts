// Unary calls over the Connect protocol.
import { setTimeout as sleep } from "node:timers/promises";
import { createGunzip, gunzipSync } from "node:zlib";
import { Failure } from "../system/failure.js";
import { type HttpRequest, type HttpResponse, send } from "../system/net/http.js";
import type { OpenOptions } from "../system/open-options.js";
import type { Sparse } from "../system/util/declare-message.js";
import type { Method } from "./method.js";
import { refusal } from "./refusal.js";
import { readTransport, type Transport } from "./tls.js";
import { type Token, tokenFor } from "./tokens.js";

const MAX_BYTES = 2 ** 30;
const MAX_RETRIES = 3;
const FIRST_PAUSE = 200;
/** A server that asks for a longer pause is not waited for. */
const LONGEST_PAUSE = 60_000;
const PASSING_REFUSALS = ["unavailable", "resource_exhausted"];
const PASSING_FAULTS = ["ECONNRESET", "EPIPE"];
/** After a gateway's 502 or 504, the registry behind it may still have done the work. */
const TURNED_AWAY = [429, 503];
const SLOW_PATIENCE = 15 * 60_000;
const HEADERS = { "content-type": "application/proto", "connect-protocol-version": "1", "accept-encoding": "gzip" };

type Post = Pick<HttpRequest, "body" | "headers" | "authorization" | "patience">;

/** What each run has been told, by its `warn`. A run has many clients, and a server repeats itself in every answer. */
const warned = new WeakMap<object, Set<string>>();

/** Reaches any number of registries, each with its own token. */
export class RegistryClient {
  readonly #options: OpenOptions;
  #transport: Transport | undefined;

  constructor(options: OpenOptions) {
    this.#options = options;
  }

  /** Tries again when the server is busy or the connection breaks. An error that the server sends is a `RegistryFailure`. */
  async call<Request, Response>(
    host: string,
    method: Method<Request, Response>,
    request: Sparse<Request>,
    token = tokenFor(host, this.#options.env ?? process.env),
  ): Promise<Response> {
    const { changesRegistry, isSlow, path } = method;
    const post = {
      body: method.request.encode(request),
      headers: HEADERS,
      authorization: token && `Bearer ${token.secret}`,
      patience: isSlow ? SLOW_PATIENCE : undefined,
    };
    for (let retries = 0; ; retries++) {
      let pause = FIRST_PAUSE * 2 ** retries;
      const response = await this.post(host, path, post).catch((error: Failure) => {
        const { code = "" } = (error.cause ?? {}) as NodeJS.ErrnoException;
        if (!PASSING_FAULTS.includes(code)) throw error;
        if (changesRegistry) throw new Failure(`${error.message}; the registry may have made the change`);
        if (retries === MAX_RETRIES) throw error;
        return undefined;
      });
      if (response) this.#passOnWarnings(host, response, token);
      if (response?.status === 200) return decode(host, method, response);
      if (response) {
        const failure = refusal(host, response.status, await contentOf(host, response), token);
        const mayRepeat =
          PASSING_REFUSALS.includes(failure.code) && (!changesRegistry || TURNED_AWAY.includes(response.status));
        pause = Math.max(pause, requestedPause(response));
        if (retries === MAX_RETRIES || !mayRepeat) throw failure;
        if (pause > LONGEST_PAUSE)
          throw new Failure(`${failure.message}; it asks to wait ${Math.ceil(pause / 1000)} seconds`);
      }
      await sleep(pause, undefined, { signal: this.#options.signal });
    }
  }

  #passOnWarnings(host: string, { headers }: HttpResponse, token: Token | undefined): void {
    const { warn } = this.#options;
    if (!warn) return;
    const told = warned.get(warn) ?? new Set();
    warned.set(warn, told);
    // Node joins repeated headers with commas.
    for (const encoded of String(headers["buf-warning-bin"] ?? "").split(",")) {
      const text = Buffer.from(encoded, "base64")
        .toString()
        .replace(/[^\P{Cc}\n\t]/gu, " ")
        .trim();
      const warning = `${host}: ${token ? text.replaceAll(token.secret, "***") : text}`;
      if (text !== "" && !told.has(warning)) warn(warning);
      told.add(warning);
    }
  }

  /** One request, whatever its answer. A failure's `cause` is the system's error. */
  async post(host: string, path: string, request: Post): Promise<HttpResponse> {
    const { env = process.env, cwd, offline, signal } = this.#options;
    if (offline) throw new Failure(`this needs the registry ${host}, which --offline forbids`);
    this.#transport ??= readTransport(env, cwd);
    const { scheme, roots } = this.#transport;
    const url = `${scheme}://${host}/${path}`;
    return send({ ...request, url, roots, env, maxBytes: MAX_BYTES, signal }).catch(({ message, cause }: Failure) => {
      throw new Failure(`cannot reach the registry ${host}: ${message.replace(`${url}: `, "")}`, { cause });
    });
  }
}

/** Retry-After is a number of seconds, or a date. */
function requestedPause({ headers }: HttpResponse): number {
  const value = headers["retry-after"] ?? "";
  return /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now() || 0;
}

async function decode<Request, Response>(
  host: string,
  method: Method<Request, Response>,
  response: HttpResponse,
): Promise<Response> {
  if (!response.headers["content-type"]?.startsWith("application/proto")) {
    throw new Failure(`${host} does not answer as a registry does; check the module's name`);
  }
  const content = await contentOf(host, response);
  try {
    return method.response.decode(content);
  } catch {
    throw damaged(host);
  }
}

async function contentOf(host: string, { headers, body }: HttpResponse): Promise<Buffer> {
  if (headers["content-encoding"] !== "gzip") return body;
  try {
    // Measured first, so that an answer past the limit is never held.
    let size = 0;
    for await (const chunk of createGunzip({ chunkSize: 1 << 18 }).end(body)) {
      size += chunk.length;
      if (size > MAX_BYTES) throw damaged(host);
    }
    return gunzipSync(body);
  } catch {
    throw damaged(host);
  }
}

export function damaged(host: string): Failure {
  return new Failure(`${host}: the registry's answer is damaged or incomplete`);
}
