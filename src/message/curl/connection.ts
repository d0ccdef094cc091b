// HTTP over sockets of our own, since the library can neither negotiate the version nor limit the time to connect.
import { type ClientHttp2Session, connect } from "node:http2";
import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { Code, ConnectError } from "@connectrpc/connect";
import type { UniversalClientFn, UniversalClientRequest, UniversalClientResponse } from "@connectrpc/connect/protocol";
import { createNodeHttpClient } from "@connectrpc/connect-node";
import { type DialOptions, dial } from "./dial.js";
import { type HeaderList, headerValue } from "./headers.js";

/** `"if plain"` asks for HTTP/2 where there is no handshake to negotiate it in. */
export type Http2Demand = "always" | "if plain" | "none";

export class Connection {
  readonly #options: DialOptions;
  readonly #demand: Http2Demand;
  #session: ClientHttp2Session | undefined;

  constructor(options: DialOptions, demand: Http2Demand) {
    this.#options = options;
    this.#demand = demand;
    options.signal.addEventListener("abort", () => this.#session?.destroy(), { once: true });
  }

  /** `headers` are the caller's own, which `request` has with repeats joined. */
  async send(
    request: UniversalClientRequest,
    headers: HeaderList,
    isBidirectional: boolean,
  ): Promise<UniversalClientResponse> {
    let advice = "";
    try {
      const socket = await this.#open();
      if (socket && isBidirectional) throw new Error("the server does not offer HTTP/2, which this call needs");
      if (!this.#options.tls) {
        advice = socket
          ? "; if the server speaks only HTTP/2, add --http2-prior-knowledge"
          : "; does the server speak HTTP/2?";
      }
      const send = socket ? http1Client(socket) : http2Client(this.#session as ClientHttp2Session, request, headers);
      return await this.#options.trace.around(send, socket ? "1.1" : "2")(request);
    } catch (error) {
      const cause = error instanceof ConnectError ? error.cause : error;
      if (request.signal?.aborted || !(cause instanceof Error)) throw error;
      const { message, code, reason } = cause as NodeJS.ErrnoException & { reason?: string };
      throw new ConnectError(
        `${(code?.startsWith("ERR_SSL") && reason) || message || code}${advice}`,
        Code.Unavailable,
      );
    }
  }

  /** A socket for one HTTP/1.1 request, or nothing once an HTTP/2 session is ready. */
  async #open(): Promise<Socket | undefined> {
    if (this.#session && !this.#session.closed && !this.#session.destroyed) return undefined;
    const { url, tls } = this.#options;
    const socket = await dial(this.#options, this.#demand === "always" ? ["h2"] : ["h2", "http/1.1"]);
    const isHttp2 = tls
      ? this.#demand === "always" || (socket as TLSSocket).alpnProtocol === "h2"
      : this.#demand !== "none";
    if (!isHttp2) return socket;
    // The session's streams get its errors too.
    this.#session = connect(url.origin, { createConnection: () => socket }).on("error", () => {});
    return undefined;
  }
}

function http1Client(socket: Socket): UniversalClientFn {
  return createNodeHttpClient({ httpVersion: "1.1", nodeOptions: { createConnection: () => socket } });
}

function http2Client(session: ClientHttp2Session, { url }: UniversalClientRequest, own: HeaderList): UniversalClientFn {
  const { origin, host } = new URL(url);
  // gRPC metadata is a list of values, which joining would turn into one.
  const repeated = own
    .map(([name]) => [name, own.filter(([other]) => other === name).map(([, value]) => value)] as const)
    .filter(([, values]) => values.length > 1);
  const extra = { ...Object.fromEntries(repeated), ":authority": headerValue(own, "host") ?? host };
  return createNodeHttpClient({
    httpVersion: "2",
    sessionProvider: () => ({
      authority: origin,
      request: async (method, path, { host: _host, ...headers }) =>
        session.request({ ...headers, ...extra, ":method": method, ":path": path }),
      notifyResponseByteRead: () => {},
    }),
  });
}
