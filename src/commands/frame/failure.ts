import { printable } from "../../check/report/escape.js";
import { systemErrorCode } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import { UsageFailure } from "./parse.js";

export function describeFailure(error: unknown, commandName: string, debug: boolean): string {
  const message = error instanceof Error ? error.message : String(error);
  const expected = error instanceof Failure || systemErrorCode(error) !== undefined;
  const lines = `Failure: ${expected ? "" : "internal error: "}${message}`.split("\n").map(printable);
  if (error instanceof UsageFailure) lines.push(`Run "${commandName} --help" for usage.`);
  else if (debug && error instanceof Error && error.stack) lines.push(error.stack);
  else if (!expected) lines.push("This is a bug in Strop. Please report it, with the output of --debug.");
  return `${lines.join("\n")}\n`;
}
