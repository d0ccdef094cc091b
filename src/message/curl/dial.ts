// A socket to the server: TCP, a Unix socket or a proxy's tunnel, then TLS for an https URL.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { connect as connectTls, type SecureContext, type TLSSocket } from "node:tls";
import type { Environment } from "../../system/environment.js";
import { connectTo, tlsName } from "../../system/net/connect.js";
import { proxyFor } from "../../system/net/proxy.js";
import type { Trace } from "./trace.js";

export interface TlsOptions {
  readonly secureContext: SecureContext;
  readonly isInsecure: boolean;
  /** The name to ask for and to verify, if not the URL's. */
  readonly serverName: string | undefined;
}

export interface DialOptions {
  readonly url: URL;
  readonly unixSocket: string | undefined;
  readonly tls: TlsOptions | undefined;
  /** In milliseconds. Nothing turns TCP keepalive off. */
  readonly keepalive: number | undefined;
  /** In milliseconds, handshake included. */
  readonly connectTimeout: number | undefined;
  /** Where the proxy settings come from. */
  readonly env: Environment;
  /** Closes every socket. */
  readonly signal: AbortSignal;
  readonly trace: Trace;
}

/** `protocols` are offered in the TLS handshake. */
export async function dial(options: DialOptions, protocols: readonly string[]): Promise<Socket> {
  const { connectTimeout, keepalive, tls } = options;
  // Only the outermost socket is closed. Node can crash when TLS loses the socket beneath it.
  let outermost: Socket | undefined;
  const keep = <Kind extends Socket>(socket: Kind): Kind => {
    outermost = socket;
    // Whoever uses the socket hears of errors too. One between two users must not end the process.
    return socket.on("error", () => {});
  };
  const limit = new AbortController();
  const { signal } = limit;
  signal.addEventListener("abort", () => outermost?.destroy());
  options.signal.addEventListener("abort", () => limit.abort(), { once: true });
  const timer = connectTimeout === undefined ? undefined : setTimeout(() => limit.abort(), connectTimeout);
  try {
    const socket = keep(await openSocket(options, signal));
    if (socket.connecting) await once(socket, "connect", { signal });
    socket.setNoDelay(true).setKeepAlive(keepalive !== undefined, keepalive);
    if (!tls) return socket;
    const secure = keep(startTls(socket, options.url, tls, protocols));
    await once(secure, "secureConnect", { signal });
    options.trace.handshake(secure);
    return secure;
  } catch (error) {
    throw signal.aborted ? new Error("no connection within the time of --connect-timeout") : error;
  } finally {
    clearTimeout(timer);
  }
}

async function openSocket({ url, unixSocket, env, trace }: DialOptions, signal: AbortSignal): Promise<Socket> {
  const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
  const address = `${url.hostname}:${port}`;
  const proxy = unixSocket ? undefined : proxyFor(url, env);
  trace.note(`Connecting to ${unixSocket ?? address}${proxy ? ` through ${proxy.host}` : ""}`);
  return unixSocket ? connect({ path: unixSocket }) : connectTo(url, proxy, { env, signal });
}

function startTls(socket: Socket, url: URL, tls: TlsOptions, protocols: readonly string[]): TLSSocket {
  const { secureContext, isInsecure, serverName } = tls;
  const name = tlsName(serverName ?? url.hostname);
  return connectTls({ socket, ...name, secureContext, rejectUnauthorized: !isInsecure, ALPNProtocols: [...protocols] });
}
