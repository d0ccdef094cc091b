// The package's entry. Each function loads its code when it is called, because rule modules come here for `defineRule`.
import { resolve } from "node:path";
import type {
  BreakingOptions,
  BuildOptions,
  BuildResult,
  CheckOptions,
  FormatResult,
  GenerateOptions,
  GenerateResult,
  Input,
  LintOptions,
  Options,
  Result,
  SourceInput,
  Workspace,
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
export async function format(input: SourceInput = ".", options: Options = {}): Promise<FormatResult> {
  const settled = withFolder(options);
  return (await import("./format.js")).format(input, settled);
}

/** Checks the format and lints, and looks for breaking changes if an earlier version is named. */
export async function check(input: Input = ".", options: CheckOptions = {}): Promise<Result> {
  const settled = withFolder(options);
  return (await import("./check.js")).check(input, settled);
}

/** Runs the plugins of a template, and writes their files. Without an input it takes the template's. */
export async function generate(input?: Input, options: GenerateOptions = {}): Promise<GenerateResult> {
  const settled = withFolder(options);
  return (await import("./generate.js")).generate(input, settled);
}

/** Opens the input, by default the current folder, to be asked again and again. Each answer redoes only what has changed since the last. */
export async function open(input?: SourceInput, options: Options = {}): Promise<Workspace> {
  const settled = withFolder(options);
  const generateOwn: typeof generate = (given, own) => generate(input === undefined ? undefined : given, own);
  const calls = { build, lint, breaking, check, format, generate: generateOwn };
  return (await import("./handle.js")).openHandle(input === undefined ? "." : input, settled, calls);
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
  return "$typeName" in value || "files" in value || value instanceof Uint8Array;
}
