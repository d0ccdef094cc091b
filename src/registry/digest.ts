// The digests that buf.lock pins a module's content by.
import { createHash } from "node:crypto";
import { CHECK_DIGEST_TYPES, type CheckKind } from "../config/buf-lock.js";

/** b4 covers the files with the module's buf.yaml and buf.lock; b5 covers the files and the dependencies' digests. */
export type DigestType = "b4" | "b5";

/** Contents by path. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** Of these, a module has the first that exists. */
export const DOCUMENTATION_FILES = ["buf.md", "README.md", "README.markdown"];
export const LICENSE_FILE = "LICENSE";

const PREFIXES = { b4: "shake256", b5: "b5", p1: "p1", o1: "o1" };

export type AnyDigestType = keyof typeof PREFIXES;

export function formatDigest(type: AnyDigestType, value: Uint8Array): string {
  return `${PREFIXES[type]}:${Buffer.from(value).toString("hex")}`;
}

export function digestTypeOf(digest: string): DigestType {
  return digest.startsWith("b5:") ? "b5" : "b4";
}

/** `configs` are the buf.yaml and buf.lock that the module was pushed with. */
export function b4Digest(files: Files, configs: Files): string {
  return filesDigest(new Map([...moduleFiles(files), ...configs]));
}

/** `dependencies` are the b5 digests of all the modules that this one needs, directly or not. */
export function b5Digest(files: Files, dependencies: readonly string[]): string {
  return formatDigest("b5", shake256([filesDigest(moduleFiles(files)), ...dependencies.toSorted()].join("\n")));
}

/** Of a plugin's Wasm, or of a policy's JSON. */
export function checkDigest(kind: CheckKind, content: Uint8Array): string {
  return formatDigest(CHECK_DIGEST_TYPES[kind], shake256(content));
}

/** The files that count as a module's content: schemas, documentation and licence. */
export function moduleFiles(files: Files): Files {
  const documentation = DOCUMENTATION_FILES.find((path) => files.has(path));
  return new Map(
    [...files].filter(([path]) => path.endsWith(".proto") || path === documentation || path === LICENSE_FILE),
  );
}

/** Whether a file at this path could be one of `moduleFiles`. */
export function isModuleFile(path: string): boolean {
  return path.endsWith(".proto") || path === LICENSE_FILE || DOCUMENTATION_FILES.includes(path);
}

function filesDigest(files: Files): string {
  // Paths are ordered by their UTF-8 bytes, which is not JavaScript's order beyond the basic plane.
  const manifest = [...files]
    .map(([path, content]) => ({ key: Buffer.from(path), line: `${formatDigest("b4", shake256(content))}  ${path}\n` }))
    .sort((a, b) => Buffer.compare(a.key, b.key));
  return formatDigest("b4", shake256(manifest.map(({ line }) => line).join("")));
}

function shake256(content: string | Uint8Array): Buffer {
  return createHash("shake256", { outputLength: 64 }).update(content).digest();
}
