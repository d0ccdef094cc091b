// protoc-gen-strop-lint and protoc-gen-strop-breaking. protoc prints the findings, which it gets as the response's error.

import { remainingFindings } from "../../check/findings.js";
import { REPORT_FORMATS } from "../../check/report/formats.js";
import type { CheckKind } from "../../check/verdict/run.js";
import type { Setting } from "../../config/setting.js";
import { Failure } from "../../system/failure.js";
import { compileErrorsOf, reportFindings } from "../findings.js";
import { EXIT_FAILURE, EXIT_OK } from "../frame/command.js";
import { withContext } from "../frame/context.js";
import { describeFailure } from "../frame/failure.js";
import { InvalidValue, parseChoice, parseDuration } from "../frame/flag-values.js";
import type { Host } from "../frame/host.js";
import { LOG_FORMATS } from "../frame/log.js";
import { compareRequest, lintRequest } from "./check.js";
import { decodeRequest, encodeResponse } from "./messages.js";
import { readParameters } from "./parameters.js";

const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

export async function runProtocPlugin(kind: CheckKind, args: readonly string[], host: Host): Promise<number> {
  let debug = false;
  try {
    if (args.length > 0 || host.stdout.terminal) {
      throw new Failure(`this is a plugin for protoc to run: protoc --strop-${kind}_out=. FILE...`);
    }
    const request = decodeRequest(await host.readStdin());
    const parameters = readParameters(kind, request.parameter);
    const formats = kind === "lint" ? [...REPORT_FORMATS, "config-ignore-yaml"] : REPORT_FORMATS;
    const errorFormat = parsed(parameters.get("error_format"), (text) => parseChoice(text || "text", formats));
    const logFormat = parsed(parameters.get("log_format"), (text) => parseChoice(text || "color", LOG_FORMATS));
    const level = parsed(parameters.get("log_level"), (text) => parseChoice(text || "info", LOG_LEVELS));
    // A plain number counts nanoseconds.
    const timeout = parsed(parameters.get("timeout"), (text) =>
      parseDuration(text.replace(/^-?\d*$/, (n) => `${n || 0}ns`)),
    );
    debug = level === "debug";

    const report: Buffer[] = [];
    const stdout = { write: (data: string | Uint8Array): void => void report.push(Buffer.from(data)) };
    const flags = { timeout, logFormat, debug, offline: false, noCache: true };
    const exit = await withContext({ ...host, stdout }, flags, async (context) => {
      const session = level === "error" ? { ...context, log: { ...context.log, warn: () => {} } } : context;
      const found = await (kind === "lint" ? lintRequest : compareRequest)(request, parameters, session).then(
        (results) => remainingFindings(results, session),
        compileErrorsOf,
      );
      return reportFindings(found, errorFormat, context);
    });
    // Findings that are only warnings must not fail protoc.
    if (exit === EXIT_OK && report.length > 0) host.stderr.write(Buffer.concat(report));
    host.stdout.write(encodeResponse(exit === EXIT_OK ? "" : Buffer.concat(report).toString().trim()));
    return EXIT_OK;
  } catch (error) {
    host.stderr.write(describeFailure(error, `protoc-gen-strop-${kind}`, debug));
    return EXIT_FAILURE;
  }
}

function parsed<Value>(setting: Setting<string | number | undefined>, parse: (text: string) => Value): Value {
  try {
    return parse(String(setting.value ?? ""));
  } catch (error) {
    throw error instanceof InvalidValue
      ? setting.failure(`${JSON.stringify(setting.value)} is not valid; ${error.message}`)
      : error;
  }
}
