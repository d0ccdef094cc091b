// Runs the `--NAME_out` flags: each is one request, for all the named files.
import { resolve } from "node:path";
import type { Command } from "../../config/gen/gen-config.js";
import { protocEncoder } from "../../image/protoc/encode.js";
import { blamedOn, Failure } from "../../system/failure.js";
import type { ProgramContext } from "../../system/program/context.js";
import { findProgram } from "../../system/program/find.js";
import type { Plugin, RequestEncoding } from "../plugin.js";
import { requestEncoding } from "../plugins/encode-request.js";
import { localPlugin } from "../plugins/local.js";
import { protocPlugin } from "../plugins/protoc.js";
import { collectResponses, type RunOptions } from "../run-plugins.js";
import { checkSupport } from "../supported-features.js";
import { isBuiltIn, PROTOC_VERSION, type ProtocArguments } from "./arguments.js";
import type { ProtocInputs } from "./inputs.js";
import { addToLocation, type Locations } from "./locations.js";

const PROTOC_VARIABLE = "STROP_PROTOC";
/** Set for the protoc that is started, which may turn out to be a script that calls Strop. */
const NESTED_VARIABLE = "STROP_PROTOC_STARTED";

export async function runGenerators(
  args: ProtocArguments,
  inputs: ProtocInputs,
  options: RunOptions,
): Promise<Locations> {
  const [forPlugins, forBuiltIns] = [protocEncoding(false), protocEncoding(true)];
  const jobs = args.generators.map(({ name, parameter, out }) => ({
    name: `--${name}_out`,
    plugin: openGenerator(name, args.plugins, options),
    out,
    requests: [
      {
        files: inputs.files,
        toGenerate: new Set(inputs.named),
        parameter,
        encoding: isBuiltIn(name) ? forBuiltIns : forPlugins,
      },
    ],
    reuse: { staysWarm: true },
  }));
  const locations: Locations = new Map();
  for (const [{ name, out }, responses] of await collectResponses(jobs, options)) {
    for (const { files, support, stderr } of responses) {
      if (stderr !== "") options.onStderr(stderr);
      try {
        if (support) checkSupport(support, inputs.named, refuse);
        addToLocation(locations, out, files);
      } catch (error) {
        throw blamedOn(`plugin ${name}`, error);
      }
    }
  }
  return locations;
}

function protocEncoding(omitsImpliedJsonNames: boolean): RequestEncoding {
  const encoder = (retainsOptions: boolean) =>
    protocEncoder({ hasSourceInfo: true, retainsOptions, omitsImpliedJsonNames });
  return { ...requestEncoding(encoder(true), encoder(false)), compilerVersion: PROTOC_VERSION };
}

function refuse(message: string): never {
  throw new Failure(message);
}

function openGenerator(name: string, plugins: ProtocArguments["plugins"], context: ProgramContext): Plugin {
  if (isBuiltIn(name)) {
    const plugin = protocPlugin(findProtoc(name, context), name);
    return (requests, run) => plugin(requests, { ...run, env: { ...run.env, [NESTED_VARIABLE]: "1" } });
  }
  const program = `protoc-gen-${name}`;
  const given = plugins.get(program) ?? plugins.get(`${program}.exe`);
  const found = findProgram(given === undefined ? program : resolve(context.cwd, given), context);
  if (found) return localPlugin([found]);
  const cause = given ? `${given} is not an executable file` : `${program} is not in PATH or node_modules/.bin`;
  throw new Failure(`--${name}_out: ${cause}`);
}

function findProtoc(name: string, context: ProgramContext): Command {
  const { env } = context;
  const found = env[NESTED_VARIABLE] ? undefined : findProgram(env[PROTOC_VARIABLE] || "protoc", context);
  if (found) return [found];
  throw new Failure(`--${name}_out is built into protoc; put a real one in PATH, or name it in ${PROTOC_VARIABLE}`);
}
