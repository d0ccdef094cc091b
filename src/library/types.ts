// Every name here is a public promise, and nothing here may import code.
import type { FileDescriptorSet } from "@bufbuild/protobuf/wkt";
import type { BreakingRule, LintRule } from "../check/custom/define-rule.js";

/** A workspace in memory: schemas and configs, by their relative paths. */
export interface InputFiles {
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

/** A path or any other reference that the command takes, the paths of .proto files, or files in memory. */
export type SourceInput = string | readonly string[] | InputFiles;

/** Sources, an image that `build` gave, or the bytes of one. */
export type Input = SourceInput | FileDescriptorSet | Uint8Array;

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
  /** Keeps results in the cache folder for the next process, as the commands do. */
  readonly cache?: boolean | undefined;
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
  readonly against?: Exclude<Input, readonly string[]> | undefined;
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

/** Breaking changes are looked for only if `against` or `base` is given. */
export interface CheckOptions extends BreakingOptions {
  readonly skipFormat?: boolean | undefined;
  readonly skipLint?: boolean | undefined;
}

export interface GenerateOptions extends Options {
  /** Takes the place of buf.gen.yaml: a path, the text of a template, or that as an object. */
  readonly template?: string | object | undefined;
  /** The folder that is put before every plugin's `out`. */
  readonly output?: string | undefined;
  /** Writes nothing, and gives a diagnostic for each file that is out of date. */
  readonly check?: boolean | undefined;
  readonly clean?: boolean | undefined;
  readonly includeImports?: boolean | undefined;
  readonly includeWkt?: boolean | undefined;
  readonly types?: readonly string[] | undefined;
  readonly excludeTypes?: readonly string[] | undefined;
}

/** A compile error or a rule's finding. Lines and columns count from 1, and the end is exclusive. */
export interface Diagnostic {
  /** A rule ID, `COMPILE`, `FORMAT` or `GENERATE`. */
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

/** Paths start at `cwd`, and have forward slashes. */
export interface GenerateResult extends Result {
  /** A file that had its content already is not written. */
  readonly written: string[];
  readonly removed: string[];
}

/** The options of one call on a workspace. They join those that it was opened with. */
export type CallOptions<Given extends Options> = Omit<Given, "cwd" | "cache">;

/** An open input. Each call sees the files as they are then, and it holds nothing that needs closing. */
export interface Workspace {
  build(options?: CallOptions<BuildOptions>): Promise<BuildResult>;
  lint(options?: CallOptions<LintOptions>): Promise<Result>;
  breaking(options: CallOptions<BreakingOptions>): Promise<Result>;
  check(options?: CallOptions<CheckOptions>): Promise<Result>;
  format(options?: CallOptions<Options>): Promise<FormatResult>;
  generate(options?: CallOptions<GenerateOptions>): Promise<GenerateResult>;
  /** Lays unsaved content over a schema or a config, which need not exist. With `null` the file counts as gone. */
  edit(path: string, content: string | Uint8Array | null): void;
  /** Drops the edit of a file. */
  revert(path: string): void;
}
