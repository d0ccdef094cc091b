import type { Command, LocalSource } from "../../config/gen/gen-config.js";
import { PROTOC_BUILTINS } from "../../config/gen/plugins.js";
import { Failure } from "../../system/failure.js";
import type { ProgramContext } from "../../system/program/context.js";
import { findProgram } from "../../system/program/find.js";
import type { Plugin } from "../plugin.js";
import { localPlugin } from "./local.js";
import { protocPlugin } from "./protoc.js";

/** Finds the plugin without running it, so that a missing one is reported before any work. */
export function openPlugin(config: LocalSource & { readonly name: string }, environment: ProgramContext): Plugin {
  const { name } = config;
  const locate = ([program, ...args]: Command): Command => {
    const found = findProgram(program, environment);
    if (found) return [found, ...args];
    const cause = /[\\/]/.test(program) ? "is not an executable file" : "is not in PATH or node_modules/.bin";
    throw new Failure(`plugin ${name}: ${program} ${cause}`);
  };
  switch (config.kind) {
    case "local":
      return localPlugin(locate(config.command));
    case "named": {
      const program = `protoc-gen-${name}`;
      return PROTOC_BUILTINS.has(name) && !findProgram(program, environment)
        ? protocPlugin(locate(config.protocPath ?? ["protoc"]), name)
        : localPlugin(locate([program]));
    }
  }
}
