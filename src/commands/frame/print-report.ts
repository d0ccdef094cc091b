import { formatReport, REPORT_FORMATS, type ReportFormat } from "../../check/report/formats.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Host, OutputStream } from "./host.js";
import { usesColor } from "./terminal.js";

const CHARACTERS_PER_WRITE = 1 << 16;
const COLUMNS_WITHOUT_TERMINAL = 120;
const streamsWithReport = new WeakSet<OutputStream>();

/** `requested` is the value of `--error-format`. One that suits only findings, not compile errors, counts as none. */
export function reportFormat(requested: unknown, stream: OutputStream): ReportFormat {
  return REPORT_FORMATS.find((name) => name === requested) ?? (stream.terminal ? "pretty" : "text");
}

export async function printReport(
  diagnostics: readonly Diagnostic[],
  requested: unknown,
  stream: OutputStream,
  env: Host["env"],
): Promise<void> {
  const format = reportFormat(requested, stream);
  const display = { color: usesColor(stream, env), columns: stream.terminal?.columns ?? COLUMNS_WITHOUT_TERMINAL };
  streamsWithReport.add(stream);
  let pending = "";
  for (const piece of await formatReport(diagnostics, format, display)) {
    pending += piece;
    if (pending.length < CHARACTERS_PER_WRITE) continue;
    stream.write(pending);
    pending = "";
  }
  stream.write(pending);
}

/** Readers of SARIF need a document even from a run that had nothing to report. */
export async function finishReport(requested: unknown, stream: "stdout" | "stderr", host: Host): Promise<void> {
  if (requested !== "sarif" || streamsWithReport.has(host.stdout) || streamsWithReport.has(host.stderr)) return;
  await printReport([], requested, host[stream], host.env);
}
