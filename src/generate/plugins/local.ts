import type { Command } from "../../config/gen/gen-config.js";
import { Failure } from "../../system/failure.js";
import { findProgram } from "../../system/program/find.js";
import { type ProgramOutput, runProgram, withStderr } from "../../system/program/run.js";
import { programFacts, vouchedFacts } from "../cache/programs.js";
import { type Answers, cachedResponses } from "../cache/responses.js";
import { openPreloaded } from "../node/preloaded.js";
import { lengthOf } from "../node/protocol.js";
import { type NodeScript, nodeScriptOf } from "../node/script.js";
import type { Plugin, PluginRequest, PluginResponse, PluginRun } from "../plugin.js";
import { decodeResponse } from "./decode-response.js";
import { encodeRequest } from "./encode-request.js";

type Call = (input: readonly Uint8Array[]) => Promise<ProgramOutput>;

/** Requests carry no compiler version, and protoc-gen-swift takes that for a protoc from before 3.2. */
const SWIFT_VERSION_WARNING = /^protoc-gen-swift\S*: WARNING: unknown version of protoc,.*\r?\n/gm;

/** A program that reads a request on standard input, and prints its response. */
export function localPlugin(command: Command): Plugin {
  return (requests, run) => {
    const script = nodeScriptOf(command, run);
    if (!script) return cachedResponses(command, requests, run, (missing) => askProgram(command, missing, run));
    const withNode = [...command, findProgram("node", run) ?? ""];
    return cachedResponses(withNode, requests, run, (missing) => askScript(command, script, missing, run));
  };
}

async function askProgram(command: Command, requests: readonly PluginRequest[], run: PluginRun): Promise<Answers> {
  const facts = programFacts(command, requests, run);
  return { facts, responses: await askEach(requests, run, (input) => runProgram(command, input, run)) };
}

async function askScript(
  command: Command,
  script: NodeScript,
  requests: readonly PluginRequest[],
  run: PluginRun,
): Promise<Answers> {
  const vouched = vouchedFacts(command, requests, run);
  const preloaded = openPreloaded(command, script, run);
  if (!preloaded) return askProgram(command, requests, { ...run, cache: undefined });
  try {
    const responses = await askEach(requests, run, preloaded.call);
    const observed = await preloaded.finish();
    return { responses, facts: observed && [...vouched, ...observed] };
  } finally {
    preloaded.discard();
  }
}

/** The largest goes first, or else one processor could be left to finish it alone. */
function askEach(requests: readonly PluginRequest[], run: PluginRun, call: Call): Promise<PluginResponse[]> {
  const inputs = requests.map(encodeRequest).map((input, index) => ({ input, index, size: lengthOf(input) }));
  const responses: Promise<PluginResponse>[] = [];
  for (const { input, index } of inputs.sort((a, b) => b.size - a.size)) {
    responses[index] = run.schedule(async () => responseIn(await call(input)));
  }
  return Promise.all(responses);
}

function responseIn({ stdout, stderr }: ProgramOutput): PluginResponse {
  try {
    return { ...decodeResponse(stdout), stderr: stderr.replace(SWIFT_VERSION_WARNING, "") };
  } catch (error) {
    throw error instanceof Failure ? new Failure(withStderr(error.message, stderr)) : error;
  }
}
