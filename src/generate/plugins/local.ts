import type { Command } from "../../config/gen/gen-config.js";
import { Failure } from "../../system/failure.js";
import type { ProgramRun } from "../../system/program/context.js";
import { runProgram, withStderr } from "../../system/program/run.js";
import type { Plugin, PluginRequest, PluginResponse } from "../plugin.js";
import { decodeResponse } from "./decode-response.js";
import { encodeRequest } from "./encode-request.js";

/** Requests carry no compiler version, and protoc-gen-swift takes that for a protoc from before 3.2. */
const SWIFT_VERSION_WARNING = /^protoc-gen-swift\S*: WARNING: unknown version of protoc,.*\r?\n/gm;

/** A program that reads a request on standard input, and prints its response. */
export function localPlugin(command: Command): Plugin {
  return (requests, run) => Promise.all(requests.map((request) => run.schedule(() => call(command, request, run))));
}

async function call(command: Command, request: PluginRequest, run: ProgramRun): Promise<PluginResponse> {
  const { stdout, stderr } = await runProgram(command, encodeRequest(request), run);
  try {
    return { ...decodeResponse(stdout), stderr: stderr.replace(SWIFT_VERSION_WARNING, "") };
  } catch (error) {
    throw error instanceof Failure ? new Failure(withStderr(error.message, stderr)) : error;
  }
}
