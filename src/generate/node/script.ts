// Tells whether a command is a Node script, and which.
import { closeSync, openSync, readFileSync, readSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Command } from "../../config/gen/gen-config.js";
import { foldersAbove } from "../../system/disk-paths.js";
import { quietly } from "../../system/errors.js";
import type { ProgramContext } from "../../system/program/context.js";

export interface NodeScript {
  /** Whether one process may run it again and again. */
  readonly isRepeatable: boolean;
}

/**
 * Plugins, with their major versions, that were read and tested for this: they use only the standard streams, and leave
 * nothing behind in globals. Of other code that cannot be proved, so it gets a process for each request.
 */
const REPEATABLE = new Set([
  "@bufbuild/protoc-gen-es@1",
  "@bufbuild/protoc-gen-es@2",
  "@connectrpc/protoc-gen-connect-query@2",
  "@protobuf-ts/plugin@2",
  "ts-proto@2",
]);

const HEAD_BYTES = 8192;
const NODE_SHEBANG = /^#! ?(?:\S*\/env +node|\S*\/node) *\r?\n/;
/** The line with which a launcher of pnpm, or of npm on Windows, starts its script. */
const LAUNCH = /(?:exec node|"%_prog%"|^ *node) +"(?:\$basedir|%dp0%|%~dp0)[\\/]([^"]+)" +(?:"\$@"|%\*)\s*$/m;
/** With these, code runs that cannot be observed, such as Yarn's loader. */
const LOADS_CODE = /(^|[\s"])(-r|--require|--import|--(experimental[-_])?loader|--env[-_]file)/;

export function nodeScriptOf([program, ...args]: Command, { cwd, env }: ProgramContext): NodeScript | undefined {
  if (LOADS_CODE.test(env.NODE_OPTIONS ?? "")) return undefined;
  const isNode = /^node(\.exe)?$/i.test(basename(program));
  if (isNode && (args[0] === undefined || args[0].startsWith("-"))) return undefined;
  const script = isNode ? resolve(cwd, args[0] as string) : quietly(() => scriptBehind(program));
  if (script === undefined) return undefined;
  const hasArguments = args.length > (isNode ? 1 : 0);
  return { isRepeatable: !hasArguments && isRepeatable(script) };
}

function scriptBehind(program: string): string | undefined {
  const head = headOf(program);
  if (NODE_SHEBANG.test(head)) return program;
  const folder = dirname(realpathSync(program));
  const launched = folder.endsWith(join("node_modules", ".bin")) ? LAUNCH.exec(head)?.[1] : undefined;
  return launched && resolve(folder, launched);
}

function headOf(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString("utf8", 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** It must be a command of the package, and not just some script inside it. */
function isRepeatable(script: string): boolean {
  try {
    const path = realpathSync(script);
    for (const folder of foldersAbove(path)) {
      const manifest = quietly(() => readFileSync(join(folder, "package.json"), "utf8"));
      if (manifest === undefined) continue;
      const { name, version, bin } = JSON.parse(manifest) as { name: string; version: string; bin: object };
      const isCommand = Object.values(bin).some((command) => resolve(folder, command) === path);
      return isCommand && REPEATABLE.has(`${name}@${Number.parseInt(version, 10)}`);
    }
  } catch {
    // A script or a manifest that cannot be read is for Node to complain about.
  }
  return false;
}
