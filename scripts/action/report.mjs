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
  const { path: file, start_line: line, end_line: endLine, type: title, severity = "error" } = finding;
  // GitHub takes columns only for a span on one line.
  const columns = line === endLine ? { col: finding.start_column, endColumn: finding.end_column } : {};
  return workflowCommand(severity, finding.message, file ? { file, line, endLine, ...columns, title } : { title });
}

export function summary(notes, sections) {
  const messages = notes.slice(0, MAX_ROWS).map(({ message }) => plain(message));
  return `${["## Strop", ...messages, ...sections.flatMap(section)].join("\n\n")}\n`;
}

function section({ title, findings, hasRun }) {
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const problems = findings.length - warnings;
  const counts = [...counted(problems, "problem"), ...counted(warnings, "warning")].join(" and ");
  const mark = problems > 0 ? "❌" : warnings > 0 ? "⚠️" : hasRun ? "✅" : "❌";
  return [
    `### ${mark} ${title}: ${counts || (hasRun ? "passed" : "could not run")}`,
    ...(findings.length > 0 ? [table(findings.slice(0, MAX_ROWS))] : []),
    ...(findings.length > MAX_ROWS ? [`The log has ${findings.length - MAX_ROWS} more.`] : []),
  ];
}

function counted(count, noun) {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? "" : "s"}`];
}

function table(findings) {
  const rows = findings.map(({ path, start_line, type, message, severity }) => {
    const rule = `\`${type.replace(/\W/g, "")}\`${severity === "warning" ? " (warning)" : ""}`;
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
