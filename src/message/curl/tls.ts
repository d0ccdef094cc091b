import { resolve } from "node:path";
import { createSecureContext } from "node:tls";
import { Failure } from "../../system/failure.js";
import { machineRoots } from "../../system/net/roots.js";
import type { OpenOptions } from "../../system/open-options.js";
import { readBytes } from "../../workspace/input/bytes.js";
import type { TlsOptions } from "./dial.js";

export interface TlsFlags {
  readonly cacert: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
  readonly insecure: boolean;
  readonly servername: string | undefined;
}

/** Nothing for an http URL. `host` is the value of a Host header. */
export async function tlsOptions(
  url: URL,
  { cacert, cert, key, insecure, servername }: TlsFlags,
  host: string | undefined,
  options: OpenOptions,
): Promise<TlsOptions | undefined> {
  if (url.protocol === "http:") {
    if (!(cacert || cert || key || insecure || servername)) return undefined;
    throw new Failure("--cacert, --cert, --key, --insecure and --servername need an https URL");
  }
  const readPem = async (path: string | undefined): Promise<Buffer | undefined> => {
    if (path === undefined) return undefined;
    const content = Buffer.from(await readBytes({ path: resolve(options.cwd, path), compression: "none" }, options));
    if (!content.includes("-----BEGIN ")) throw new Failure(`${path}: this is not a PEM file`);
    return content;
  };
  const ca = (await readPem(cacert)) ?? machineRoots(options.env ?? process.env);
  const files = { ca, cert: await readPem(cert), key: await readPem(key) };
  try {
    const serverName = servername ?? host?.replace(/:\d+$/, "");
    return { secureContext: createSecureContext(files), isInsecure: insecure, serverName };
  } catch (error) {
    throw new Failure(`${cert} and ${key} are not a certificate and its key (${(error as Error).message})`);
  }
}
