// From the flags of `curl` to a way of reaching its server.
import { relative, resolve } from "node:path";
import { openOptions } from "../check/session.js";
import type { ClientOptions } from "../message/curl/client.js";
import { Connection } from "../message/curl/connection.js";
import {
  basicAuthorization,
  type HeaderList,
  headerValue,
  parseHeaders,
  withDefaults,
} from "../message/curl/headers.js";
import { tlsOptions } from "../message/curl/tls.js";
import type { Trace } from "../message/curl/trace.js";
import { Failure } from "../system/failure.js";
import { netrcLogin } from "../system/net/netrc.js";
import { type CurlFlags, usesReflection } from "./curl-flags.js";
import type { Context } from "./frame/context.js";

const DEFAULT_KEEPALIVE = 60_000;
/** A call ends this much before --timeout ends the command, so that it is reported as a call's failure. */
const DEADLINE_MARGIN = 50;

/** Gives the options for calls with some headers. All of them share a connection. */
export type Server = (headers: HeaderList, isBidirectional: boolean) => ClientOptions;

/** Connects to nothing yet. `headers` are those of --header. */
export async function describeServer(
  base: URL,
  headers: HeaderList,
  flags: CurlFlags,
  context: Context,
  trace: Trace,
): Promise<Server> {
  if (context.offline) throw new Failure(`${base.origin}: --offline forbids calling a server`);
  const { cwd, env, signal } = context;
  const dialOptions = {
    url: base,
    unixSocket: flags.unixSocket && socketPath(flags.unixSocket, cwd),
    tls: await tlsOptions(base, flags, headerValue(headers, "host"), openOptions({ disableSymlinks: false }, context)),
    keepalive: flags.noKeepalive ? undefined : (flags.keepaliveTime ?? DEFAULT_KEEPALIVE),
    connectTimeout: flags.connectTimeout,
    env,
    signal,
    trace,
  };
  const needsLogin = headerValue(headers, "authorization") === undefined || usesReflection(flags);
  const defaults = [
    ...parseHeaders([`user-agent: ${flags.userAgent ?? "strop"}`], "--user-agent"),
    ...(needsLogin ? await login(base, flags, context) : []),
  ];
  const protocol = flags.protocol ?? "connect";
  const deadline = context.deadline && context.deadline - DEADLINE_MARGIN;
  let connection: Connection | undefined;
  return (own, isBidirectional) => {
    const implied = isBidirectional || protocol === "grpc" ? "if plain" : "none";
    connection ??= new Connection(dialOptions, flags.http2PriorKnowledge ? "always" : implied);
    return { connection, base, protocol, headers: withDefaults(own, defaults), deadline };
  };
}

/** The shorter spelling, since a socket's path may have only about a hundred bytes. */
function socketPath(written: string, cwd: string): string {
  const absolute = resolve(cwd, written);
  const near = `./${relative(process.cwd(), absolute)}`;
  return process.platform !== "win32" && near.length < absolute.length ? near : absolute;
}

async function login(url: URL, { user, netrc, netrcFile }: CurlFlags, context: Context): Promise<HeaderList> {
  if (user !== undefined) {
    const [name = "", ...rest] = user.split(":");
    const password = rest.length > 0 ? rest.join(":") : await context.askSecret?.(`Password for ${name}: `);
    if (password === undefined) throw new Failure('--user: no terminal gave a password; write "user:password"');
    return basicAuthorization(name, password);
  }
  if (!netrc && !netrcFile) return [];
  const env = netrcFile ? { NETRC: resolve(context.cwd, netrcFile) } : context.env;
  const entry = netrcLogin([url.host, url.hostname], env);
  if (!entry) context.log.warn(`${netrcFile ?? ".netrc"} has no entry for ${url.hostname}; sending no credentials`);
  return entry ? basicAuthorization(entry.login, entry.password) : [];
}
