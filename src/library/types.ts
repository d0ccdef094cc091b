// Every name here is a public promise, and nothing here may import code.
import type { FileDescriptorSet } from "@bufbuild/protobuf/wkt";
import type { BreakingRule, LintRule } from "../check/custom/define-rule.js";

/** A workspace in memory: schemas and configs, by their relative paths. */
export interface InputFiles {
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

/** A path or any other reference that the command takes, files in memory, or an image that `build` gave. */
export type Input = string | InputFiles | FileDescriptorSet;

/** Those that have a flag mean what it does. */
export interface Options {
  /** Where relative paths start, in arguments and in results. By default, the process's current folder. */
  readonly cwd?: string | undefined;
  /** Takes the place of buf.yaml: a path, the text of a config, or that as an object. */
  readonly config?: string | object | undefined;
  /** Takes only these files or folders. */
  readonly paths?: readonly string[] | undefined;
  readonly excludePaths?: readonly string[] | undefined;
  readonly disableSymlinks?: boolean | undefined;
  /** Fails on anything that is not cached or vendored. */
  readonly offline?: boolean | undefined;
  /** Where tokens, proxies and the cache folder come from. By default, the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Stops downloads and programs. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface BuildOptions extends Options {
  /** Leaves out buf's metadata, which otherwise rides along in each file's unknown fields. */
  readonly asFileDescriptorSet?: boolean | undefined;
  readonly excludeImports?: boolean | undefined;
  readonly excludeSourceInfo?: boolean | undefined;
  readonly excludeSourceRetentionOptions?: boolean | undefined;
  /** Keeps only these packages and definitions, and what they need. */
  readonly types?: readonly string[] | undefined;
}

/** Each function runs the rules of its own kind, so one list can serve both. */
// biome-ignore lint/suspicious/noExplicitAny: each rule both gives and takes options of its own type
export type Rule = LintRule<any> | BreakingRule<any>;

export interface LintOptions extends Options {
  /** Rules from `defineRule`, beside those that the workspace has. */
  readonly rules?: readonly Rule[] | undefined;
}

/** One of `against` and `base` must be given. */
export interface BreakingOptions extends Options {
  /** The earlier version. */
  readonly against?: Input | undefined;
  /** Compares with where HEAD left this branch. `true` is the pull request's base, or the default branch. */
  readonly base?: string | true | undefined;
  readonly againstConfig?: string | object | undefined;
  /** Also fails the breaks that buf misses, and passes its findings that are proven harmless. strop.yaml has the default. */
  readonly exact?: boolean | undefined;
  readonly excludeImports?: boolean | undefined;
  readonly limitToInputFiles?: boolean | undefined;
  /** Rules from `defineRule`, beside those that the workspace has. */
  readonly rules?: readonly Rule[] | undefined;
}

/** A compile error or a rule's finding. Lines and columns count from 1, and the end is exclusive. */
export interface Diagnostic {
  /** A rule ID, or `COMPILE`. */
  readonly type: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Absent when the file is gone, or none is at fault. */
  readonly path?: string;
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** What to do about it. */
  readonly hint?: string;
  /** The check plugin that found it. */
  readonly plugin?: string;
  /** The policy that asked for the rule. */
  readonly policy?: string;
}

export interface Result {
  /** True when no diagnostic is an error. */
  readonly ok: boolean;
  /** By path, then place. */
  readonly diagnostics: Diagnostic[];
  /** What the command would log, such as a deprecated rule ID in the config. */
  readonly warnings: string[];
}

export type BuildResult = Result &
  ({ readonly ok: true; readonly image: FileDescriptorSet } | { readonly ok: false; readonly image: undefined });

export interface FormatResult extends Result {
  /** Empty when a file has a syntax error. */
  readonly files: FormattedFile[];
}

export interface FormattedFile {
  readonly path: string;
  readonly text: string;
  /** False when the file was formatted already. */
  readonly changed: boolean;
}
