import type { ModuleReference } from "../../config/module-config.js";
import { type Address, type Redacted, withoutCredentials } from "../../system/net/redact.js";
import type { Compression, ImageFormat } from "../../system/references/format.js";

/** What a command's input argument, `path#key=value,key=value`, asks for. */
export type Reference = LocalReference | GitReference | ArchiveReference | RegistryReference | ImageReference;

export type LocalReference =
  | { readonly format: "dir"; readonly path: string }
  | { readonly format: "protofile"; readonly path: string; readonly includePackageFiles: boolean };

export interface GitReference {
  readonly format: "git";
  /** A local path, or a URL as written. It may hold a password: print it through `withoutCredentials`. */
  readonly path: Address;
  readonly branch: string | undefined;
  /** `commit` or `tag`, which mean the same. Never set with `branch` or `ref`. */
  readonly commitOrTag: string | undefined;
  readonly ref: string | undefined;
  /** Unless given, 50 with `ref` and 1 without. */
  readonly depth: number;
  readonly filter: string | undefined;
  readonly recurseSubmodules: boolean;
  /** A clean path; "." when not given. */
  readonly subdir: string;
}

export interface RegistryReference {
  readonly format: "mod";
  readonly path: string;
  readonly module: ModuleReference;
}

/** One file's worth of bytes. */
export interface StreamReference {
  /** A local path, "-" for standard input, or an http(s) URL. Print it through `nameOf`. */
  readonly path: Address;
  readonly compression: Compression;
}

export interface ArchiveReference extends StreamReference {
  readonly format: "tar" | "zip";
  readonly stripComponents: number;
  /** A clean path; "." when not given. */
  readonly subdir: string;
}

export interface ImageReference extends StreamReference {
  readonly format: "image";
  readonly encoding: ImageFormat;
}

export function isLocalReference(reference: Reference): reference is LocalReference {
  return reference.format === "dir" || reference.format === "protofile";
}

/** What messages call an input. */
export function nameOf({ path }: { readonly path: string }): Redacted {
  return withoutCredentials(path === "-" ? "standard input" : path);
}
