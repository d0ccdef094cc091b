import { Failure } from "../../source/failure.js";
import type { Environment, Plugin } from "../plugin.js";
import type { GenPlugin } from "../template.js";
import { findProgram } from "./find-program.js";
import { localPlugin } from "./local.js";
import { protocPlugin } from "./protoc.js";
import type { Command } from "./run-program.js";

const PROTOC_BUILTINS = new Set([
  "cpp",
  "csharp",
  "java",
  "js",
  "kotlin",
  "objc",
  "php",
  "pyi",
  "python",
  "rbs",
  "ruby",
  "rust",
]);

/** Finds the plugin without running it, so that a missing one is reported before any work. */
export function openPlugin(config: GenPlugin, environment: Environment): Plugin {
  const { name } = config;
  const locate = ([program, ...args]: Command): Command => {
    const found = findProgram(program, environment);
    if (found) return [found, ...args];
    const cause = /[\\/]/.test(program) ? "is not an executable file" : "is not in PATH or node_modules/.bin";
    throw new Failure(`plugin ${name}: ${program} ${cause}`);
  };
  const builtin = (): Plugin => protocPlugin(locate(config.protocPath ?? ["protoc"]), name);
  switch (config.kind) {
    case "local":
      return localPlugin(locate(config.command));
    case "protoc":
      return builtin();
    case "named": {
      const program = `protoc-gen-${name}`;
      return PROTOC_BUILTINS.has(name) && !findProgram(program, environment)
        ? builtin()
        : localPlugin(locate([program]));
    }
    case "remote":
      throw new Failure(`plugin ${name}: Strop runs no remote plugins; install this one and list it as a local plugin`);
  }
}
