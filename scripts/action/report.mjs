// A check's result as workflow commands and as Markdown.

/** GitHub drops a summary of more than 1 MiB. */
const MAX_ROWS = 200;
const MAX_CELL_LENGTH = 400;

export function workflowCommand(level, message, properties = {}) {
  const listed = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${[level, listed.join(",")].join(" ").trim()}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

export function annotation(finding) {
  const { path: file, start_line: line, end_line: endLine, type: title } = finding;
  // GitHub takes columns only for a span on one line.
  const columns = line === endLine ? { col: finding.start_column, endColumn: finding.end_column } : {};
  return workflowCommand("error", finding.message, file ? { file, line, endLine, ...columns, title } : { title });
}

export function summary(results) {
  return `${["## Strop", ...results.flatMap(section)].join("\n\n")}\n`;
}

function section({ title, findings, notes, passed }) {
  const count = `${findings.length} ${findings.length === 1 ? "problem" : "problems"}`;
  const outcome = passed ? "passed" : findings.length > 0 ? count : "could not run";
  return [
    `### ${passed ? "✅" : "❌"} ${title}: ${outcome}`,
    ...notes.slice(0, MAX_ROWS).map(({ message }) => plain(message)),
    ...(findings.length > 0 ? [table(findings.slice(0, MAX_ROWS))] : []),
    ...(findings.length > MAX_ROWS ? [`The log has ${findings.length - MAX_ROWS} more.`] : []),
  ];
}

function table(findings) {
  const rows = findings.map(({ path, start_line, type, message }) => {
    const rule = `\`${type.replace(/\W/g, "")}\``;
    return `| ${path ? plain(`${path}:${start_line}`) : ""} | ${rule} | ${plain(message)} |`;
  });
  return ["| Place | Rule | Problem |", "| --- | --- | --- |", ...rows].join("\n");
}

/** Keeps users' text from being read as Markdown or HTML. */
function plain(text) {
  const shown = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
  return shown
    .replace(/\p{Cc}/gu, " ")
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\\`*[\]|~$]|^#|\b_|_\b/g, "\\$&");
}
