import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import tls from "node:tls";
import type { Environment } from "../environment.js";
import { quietly } from "../errors.js";

/** Where Linux distributions and the BSDs keep the authorities that they trust. */
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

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
  return [...new Set([...tls.rootCertificates, ...named])];
}

/** Those and the operating system's too. Loading them is slow, so this is for a single connection. */
export function machineRoots(env: Environment): string[] {
  // Since Node 22.15, which also reads the stores of macOS and Windows.
  const { getCACertificates } = tls as { getCACertificates?: (store: "system") => string[] };
  const bundle = env.SSL_CERT_FILE || BUNDLES.find((path) => existsSync(path));
  return [...allSystemRoots({ ...env, SSL_CERT_FILE: bundle }), ...(getCACertificates?.("system") ?? [])];
}
