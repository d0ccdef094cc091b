// Unary calls over the Connect protocol.
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import type { OpenOptions } from "../../input/open-options.js";
import { type HttpResponse, send } from "../../net/http.js";
import { Failure } from "../../source/failure.js";
import type { Method, Sparse } from "./message.js";
import { refusal } from "./refusal.js";
import { readTransport, type Transport } from "./tls.js";
import { tokenFor } from "./tokens.js";

const MAX_BYTES = 2 ** 30;
const MAX_RETRIES = 3;
const FIRST_PAUSE = 200;
/** A server that asks for a longer pause is not waited for. */
const LONGEST_PAUSE = 60_000;
const PASSING_REFUSALS = ["unavailable", "resource_exhausted"];
const PASSING_FAULTS = ["ECONNRESET", "EPIPE"];
const HEADERS = { "content-type": "application/proto", "connect-protocol-version": "1", "accept-encoding": "gzip" };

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
  ): Promise<Response> {
    const { env = process.env, cwd, offline, signal } = this.#options;
    if (offline) throw new Failure(`this needs the registry ${host}, which --offline forbids`);
    this.#transport ??= readTransport(env, cwd);
    const { scheme, roots } = this.#transport;
    const token = tokenFor(host, env);
    const authorization = token && `Bearer ${token.secret}`;
    const url = `${scheme}://${host}/${method.path}`;
    const body = method.request.encode(request);

    for (let retries = 0; ; retries++) {
      let pause = FIRST_PAUSE * 2 ** retries;
      const response = await send({
        url,
        body,
        headers: HEADERS,
        authorization,
        roots,
        env,
        maxBytes: MAX_BYTES,
        signal,
      }).catch((error: Failure) => {
        const { code = "" } = error.cause as NodeJS.ErrnoException;
        if (retries < MAX_RETRIES && PASSING_FAULTS.includes(code)) return undefined;
        throw new Failure(`cannot reach the registry ${host}: ${error.message.replace(`${url}: `, "")}`, {
          cause: error,
        });
      });
      if (response?.status === 200) return decode(host, method, response);
      if (response) {
        const failure = refusal(host, response.status, contentOf(host, response), token);
        pause = Math.max(pause, requestedPause(response));
        if (retries === MAX_RETRIES || !PASSING_REFUSALS.includes(failure.code)) throw failure;
        if (pause > LONGEST_PAUSE)
          throw new Failure(`${failure.message}; it asks to wait ${Math.ceil(pause / 1000)} seconds`);
      }
      await sleep(pause, undefined, { signal });
    }
  }
}

/** Retry-After is a number of seconds, or a date. */
function requestedPause({ headers }: HttpResponse): number {
  const value = headers["retry-after"] ?? "";
  return /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now() || 0;
}

function decode<Request, Response>(host: string, method: Method<Request, Response>, response: HttpResponse): Response {
  if (!response.headers["content-type"]?.startsWith("application/proto")) {
    throw new Failure(`${host} does not answer as a registry does; check the module's name`);
  }
  const content = contentOf(host, response);
  try {
    return method.response.decode(content);
  } catch {
    throw damaged(host);
  }
}

function contentOf(host: string, { headers, body }: HttpResponse): Buffer {
  try {
    return headers["content-encoding"] === "gzip" ? gunzipSync(body, { maxOutputLength: MAX_BYTES }) : body;
  } catch {
    throw damaged(host);
  }
}

export function damaged(host: string): Failure {
  return new Failure(`${host}: the registry's answer is damaged or incomplete`);
}
