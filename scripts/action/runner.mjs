// What a step tells the runner. Every printed line is a workflow command, so users' text can start none.
import { randomUUID } from "node:crypto";
import { appendFileSync } from "node:fs";

export function print(level, message, properties = {}) {
  const listed = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  console.log(`::${[level, listed.join(",")].join(" ").trim()}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}

export function annotate(finding) {
  const { path: file, start_line: line, end_line: endLine, type: title, severity = "error" } = finding;
  // GitHub takes columns only for a span on one line.
  const columns = line === endLine ? { col: finding.start_column, endColumn: finding.end_column } : {};
  print(severity, finding.message, file ? { file, line, endLine, ...columns, title } : { title });
}

/** `variable` names one of the runner's files, such as GITHUB_PATH. */
export function appendTo(variable, text) {
  if (process.env[variable]) appendFileSync(process.env[variable], text);
}

/** For GITHUB_OUTPUT and GITHUB_ENV. */
export function setIn(variable, values) {
  for (const [name, value] of Object.entries(values)) {
    const end = randomUUID();
    appendTo(variable, value.includes("\n") ? `${name}<<${end}\n${value}\n${end}\n` : `${name}=${value}\n`);
  }
}
