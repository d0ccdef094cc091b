import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { rootCertificates } from "node:tls";
import type { Environment } from "../environment.js";
import { quietly } from "../errors.js";

/** Node's certificate authorities with those that the environment names, or nothing when Node's alone will do. */
export function systemRoots(env: Environment): string[] | undefined {
  return env.SSL_CERT_FILE || env.SSL_CERT_DIR ? allSystemRoots(env) : undefined;
}

/** Naming any root replaces all of Node's, including those of NODE_EXTRA_CA_CERTS. */
export function allSystemRoots(env: Environment): string[] {
  const folders = (env.SSL_CERT_DIR ?? "").split(delimiter).filter(Boolean);
  const listed = folders.flatMap((folder) => quietly(() => readdirSync(folder))?.map((name) => join(folder, name)));
  const named = [env.SSL_CERT_FILE, env.NODE_EXTRA_CA_CERTS, ...listed].flatMap(
    (path) => (path && quietly(() => readFileSync(path, "utf8"))) || [],
  );
  return [...new Set([...rootCertificates, ...named])];
}
