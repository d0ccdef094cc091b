// PluginRPC: each call starts the plugin, with the request on standard input and the response on standard output.

import { Failure } from "../../system/failure.js";
import { type ProgramOutput, withStderr } from "../../system/program/run.js";
import type { MessageType } from "../../system/util/declare-message.js";
import { ENVELOPE, SERVICE, SPEC } from "./messages.js";
import type { Program } from "./program.js";

const PROTOCOL_VERSION = "1";
const FORMAT = ["--format", "binary"];
const NO_INPUT = new Uint8Array();
const SHOWN_BYTES = 80;

/** Calls a method of the CheckService. */
export type Call = <Response>(method: string, request: Uint8Array, type: MessageType<Response>) => Promise<Response>;

/** `onStderr` gets what the plugin prints there in the runs that succeed. */
export async function connect(program: Program, onStderr: (text: string) => void): Promise<Call> {
  /** `read` gives nothing, or throws, when the output is not what was asked for. */
  async function ask<Answer>(
    args: readonly string[],
    input: Uint8Array,
    read: (stdout: Buffer) => Answer | undefined,
  ): Promise<Answer> {
    const output = await program(args, input);
    let answer: Answer | undefined;
    try {
      answer = read(output.stdout);
    } catch (error) {
      if (error instanceof Failure) throw new Failure(withStderr(error.message, output.stderr));
    }
    if (answer === undefined) throw unreadable(args[0], output);
    if (output.stderr !== "") onStderr(output.stderr);
    return answer;
  }

  await ask(["--protocol"], NO_INPUT, readVersion);
  const { procedures } = await ask(["--spec", ...FORMAT], NO_INPUT, SPEC.decode);
  return async (method, request, type) => {
    const path = `/${SERVICE}.CheckService/${method}`;
    const words = procedures.find((procedure) => procedure.path === path)?.args;
    if (words === undefined) throw new Failure(`its --spec does not offer ${path}`);
    const any = { typeUrl: `type.googleapis.com/${SERVICE}.${method}Request`, value: request };
    const read = (stdout: Buffer) => readResponse(stdout, method, type);
    return ask([...(words.length > 0 ? words : [path]), ...FORMAT], ENVELOPE.encode({ any }), read);
  };
}

function readVersion(stdout: Buffer): string | undefined {
  const version = /^\s*(\d+)\s*$/.exec(stdout.toString())?.[1];
  if (version === undefined || version === PROTOCOL_VERSION) return version;
  throw new Failure(`it speaks version ${version} of PluginRPC, and Strop speaks version ${PROTOCOL_VERSION}`);
}

function readResponse<Response>(stdout: Buffer, method: string, type: MessageType<Response>): Response | undefined {
  const { any, error } = ENVELOPE.decode(stdout);
  if (error.code !== 0 || error.message !== "") throw new Failure(error.message || `it gave error code ${error.code}`);
  // Stray text can read as a message of unknown fields, which must not pass for one without findings.
  const isResponse = stdout.length === 0 || any.typeUrl.split("/").at(-1) === `${SERVICE}.${method}Response`;
  return isResponse ? type.decode(any.value) : undefined;
}

function unreadable(action: string | undefined, { stdout, stderr }: ProgramOutput): Failure {
  const shown = JSON.stringify(stdout.subarray(0, SHOWN_BYTES).toString()) + (stdout.length > SHOWN_BYTES ? "..." : "");
  return new Failure(withStderr(`its answer to ${action} is not PluginRPC: ${shown}`, stderr));
}
