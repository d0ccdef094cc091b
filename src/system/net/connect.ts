// A TCP connection to a URL's host: direct, through an HTTP proxy's tunnel, or through a SOCKS proxy.
import { once } from "node:events";
import { request as requestHttp } from "node:http";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import type { Environment } from "../environment.js";
import { Failure } from "../failure.js";
import { basicAuth, writtenLogin } from "./basic-auth.js";
import { isSocks, withoutBrackets } from "./proxy.js";
import { systemRoots } from "./roots.js";

export interface ConnectOptions {
  readonly env: Environment;
  readonly signal: AbortSignal;
}

/** Node drops each of a host's addresses but the last after 250 ms, which is less than a distant server needs. */
export const PATIENT = { autoSelectFamilyAttemptTimeout: 5000 };

const CAUSES: ReadonlyMap<string | undefined, string> = new Map([
  ["ECONNREFUSED", "the connection was refused"],
  ["ECONNRESET", "the connection closed before the response was complete"],
  ["ETIMEDOUT", "the connection timed out"],
  ["ENOTFOUND", "the host is not known"],
  ["EAI_AGAIN", "the host could not be looked up"],
]);

export function networkCause(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code) ?? (message.trim() || String(code));
}

/** Whether nothing was sent, and another try may do better. */
export function isFailedConnect(error: unknown): boolean {
  if (error instanceof Failure) return error.cause !== undefined && isFailedConnect(error.cause);
  if (error instanceof AggregateError) return error.errors.some(isFailedConnect);
  const { syscall, code } = error as NodeJS.ErrnoException;
  return syscall === "connect" || code === "EAI_AGAIN";
}

export async function connectTo(url: URL, proxy: URL | undefined, options: ConnectOptions): Promise<Socket> {
  if (!proxy) return established(connect({ ...endpointOf(url), ...PATIENT }), "connect", options.signal);
  const socket = await connectToProxy(proxy, options);
  const close = (): void => void socket.destroy();
  options.signal.addEventListener("abort", close);
  try {
    return await (isSocks(proxy) ? socksTunnel : httpTunnel)(socket, url, proxy);
  } catch (error) {
    close();
    throw new Failure(`the proxy ${proxy.host} gave no connection to ${url.host}: ${networkCause(error)}`);
  } finally {
    options.signal.removeEventListener("abort", close);
  }
}

export async function connectToProxy(proxy: URL, { env, signal }: ConnectOptions): Promise<Socket> {
  const endpoint = { ...endpointOf(proxy), ...PATIENT };
  try {
    if (proxy.protocol !== "https:") return await established(connect(endpoint), "connect", signal);
    const socket = connectTls({ ...endpoint, ...tlsName(endpoint.host), ca: systemRoots(env) });
    return await established(socket, "secureConnect", signal);
  } catch (error) {
    throw new Failure(`the proxy ${proxy.host} cannot be reached: ${networkCause(error)}`, { cause: error });
  }
}

export function proxyHeaders(proxy: URL): Record<string, string> {
  const login = writtenLogin(proxy);
  return login ? { "proxy-authorization": basicAuth(login) } : {};
}

/** An address is verified, but never sent as the server's name. */
export function tlsName(name: string): { host: string } | { servername: string } {
  const host = withoutBrackets(name);
  return isIP(host) ? { host } : { servername: host };
}

function endpointOf(url: URL): { host: string; port: number } {
  const usual = isSocks(url) ? 1080 : url.protocol === "https:" ? 443 : 80;
  return { host: withoutBrackets(url.hostname), port: Number(url.port || usual) };
}

async function established(socket: Socket, event: string, signal: AbortSignal): Promise<Socket> {
  // Whoever uses the socket hears of errors too. One between two users must not end the process.
  socket.on("error", () => {});
  try {
    await once(socket, event, { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

async function httpTunnel(socket: Socket, url: URL, proxy: URL): Promise<Socket> {
  const path = `${url.hostname}:${endpointOf(url).port}`;
  const headers = { host: path, ...proxyHeaders(proxy) };
  const request = requestHttp({ method: "CONNECT", path, headers, createConnection: () => socket }).end();
  const [{ statusCode, statusMessage }, , head] = await once(request, "connect");
  if (statusCode !== 200) throw new Error(`it answered ${statusCode} ${statusMessage}`);
  if (head.length > 0) socket.unshift(head);
  return socket;
}

/** As in buf, the proxy looks the host up, whether its scheme is socks5 or socks5h. */
async function socksTunnel(socket: Socket, url: URL, proxy: URL): Promise<Socket> {
  const { SocksClient } = await import("socks");
  const login = writtenLogin(proxy);
  await SocksClient.createConnection({
    command: "connect",
    proxy: { ...endpointOf(proxy), type: 5, ...(login && { userId: login.login, password: login.password }) },
    destination: endpointOf(url),
    existing_socket: socket,
  });
  return socket;
}
