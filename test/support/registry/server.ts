// A Connect server on loopback. Services are added with `handle`.
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Method } from "../../../src/registry/method.js";
import type { Sparse } from "../../../src/system/util/declare-message.js";

const STATUSES = {
  invalid_argument: 400,
  unauthenticated: 401,
  permission_denied: 403,
  not_found: 404,
  already_exists: 409,
  unimplemented: 501,
};

/** Thrown by a handler to answer with an error. */
export class Refusal extends Error {
  readonly code: keyof typeof STATUSES;

  constructor(code: keyof typeof STATUSES, message: string) {
    super(message);
    this.code = code;
  }
}

export interface Call {
  /** Like `v1.GraphService/GetGraph`. */
  name: string;
  authorization: string | undefined;
  request?: unknown;
  /** The request as it came, with the fields that `request` does not declare. */
  body?: Uint8Array;
}

export class ConnectServer {
  host = "";
  readonly calls: Call[] = [];
  /** When set, calls without it are refused. */
  token: string | undefined;
  /** Sees each call first, and returns true if it has dealt with it. For faults. */
  intercept: ((call: Call, response: ServerResponse) => boolean) | undefined;
  readonly #handlers = new Map<string, (body: Uint8Array, call: Call) => Promise<Uint8Array>>();
  /** For serving the same over TLS. */
  readonly listener: RequestListener = (request, response) => void this.#serve(request, response);
  readonly #server = createServer(this.listener);

  /** Replaces any earlier handler of the method. */
  handle<Request, Response>(
    method: Method<Request, Response>,
    answer: (request: Request, call: Call) => Sparse<Response> | Promise<Sparse<Response>>,
  ) {
    this.#handlers.set(`/${method.path}`, async (body, call) => {
      const request = method.request.decode(body);
      Object.assign(call, { request, body });
      return method.response.encode(await answer(request, call));
    });
  }

  async listen() {
    await new Promise<void>((done) => this.#server.listen(0, "127.0.0.1", done));
    this.host = `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  async #serve(request: IncomingMessage, response: ServerResponse) {
    const { url = "", headers } = request;
    const call = { name: url.split(".").slice(-2).join("."), authorization: headers.authorization };
    this.calls.push(call);
    try {
      const body = await buffer(request);
      if (this.intercept?.(call, response)) return;
      const handler = this.#handlers.get(url);
      if (!handler) throw new Refusal("unimplemented", `${url} is not served`);
      if (this.token && headers.authorization !== `Bearer ${this.token}`)
        throw new Refusal("unauthenticated", "no valid token");
      const answer = await handler(headers["content-encoding"] === "gzip" ? gunzipSync(body) : body, call);
      const compresses = headers["accept-encoding"]?.includes("gzip");
      response.writeHead(200, {
        "content-type": "application/proto",
        ...(compresses && { "content-encoding": "gzip" }),
      });
      response.end(compresses ? gzipSync(answer) : answer);
    } catch (error) {
      const code = error instanceof Refusal ? error.code : undefined;
      response.writeHead(code ? STATUSES[code] : 500, { "content-type": "application/json" });
      response.end(JSON.stringify({ code: code ?? "internal", message: (error as Error).message }));
    }
  }
}
