// The package's entry. Each function loads its code when it is called, because rule modules come here for `defineRule`.
import { resolve } from "node:path";
import type {
  BreakingOptions,
  BuildOptions,
  BuildResult,
  FormatResult,
  Input,
  InputFiles,
  LintOptions,
  Options,
  Result,
} from "./types.js";

export * from "../check/custom/define-rule.js";
export type * from "./types.js";

/** Compiles the input, by default the current folder, to an image. */
export async function build(input: Input = ".", options: BuildOptions = {}): Promise<BuildResult> {
  const settled = withFolder(options);
  return (await import("./build.js")).build(input, settled);
}

/** Lints the input, by default the current folder. */
export async function lint(input: Input = ".", options: LintOptions = {}): Promise<Result> {
  const settled = withFolder(options);
  return (await import("./lint.js")).lint(input, settled);
}

/** Finds the changes in the input that break users of an earlier version. */
export async function breaking(input: Input, options: BreakingOptions): Promise<Result> {
  const settled = withFolder(options);
  return (await import("./breaking.js")).breaking(input, settled);
}

/** Gives the formatted text of the input's files. It writes nothing. */
export async function format(input: string | InputFiles = ".", options: Options = {}): Promise<FormatResult> {
  const settled = withFolder(options);
  return (await import("./format.js")).format(input, settled);
}

/** Fixes the folder before the first wait, during which the caller may change it. */
function withFolder<Given extends Options>(options: Given): Given & { readonly cwd: string } {
  if (typeof options !== "object" || options === null || Array.isArray(options) || isInput(options)) {
    throw new TypeError("the second argument must be an object of options; an earlier version goes in { against }");
  }
  const cwd = options.cwd ?? ".";
  if (typeof cwd !== "string") throw new TypeError('the option "cwd" must be a string');
  return { ...options, cwd: resolve(cwd) };
}

function isInput(value: object): boolean {
  return "$typeName" in value || "files" in value;
}
