// The checks' results as Markdown, for the job summary and the pull request's comment.
import { secrets } from "./inputs.mjs";

/** GitHub drops a summary of more than 1 MiB, and a character takes up to three bytes. */
const MAX_SUMMARY_LENGTH = 300_000;
const MAX_ROWS = 200;
const MAX_CELL_LENGTH = 400;

/** Shows as many rows of each table as fit. */
export function summary(notes, sections, maxLength = MAX_SUMMARY_LENGTH, rows = MAX_ROWS) {
  const messages = [...notes.slice(0, rows).map(({ message }) => plain(message)), ...rest(notes, rows)];
  const text = `${["## Strop", ...messages, ...sections.flatMap((each) => section(each, rows))].join("\n\n")}\n`;
  return text.length > maxLength ? summary(notes, sections, maxLength, Math.floor(rows / 2)) : text;
}

function section({ title, findings, hasRun }, rows) {
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const problems = findings.length - warnings;
  const counts = [...counted(problems, "problem"), ...counted(warnings, "warning")].join(" and ");
  const mark = problems > 0 ? "❌" : warnings > 0 ? "⚠️" : hasRun ? "✅" : "❌";
  return [
    `### ${mark} ${title}: ${counts || (hasRun ? "passed" : "could not run")}`,
    ...(findings.length > 0 ? [table(findings.slice(0, rows))] : []),
    ...rest(findings, rows),
  ];
}

function rest(items, shown) {
  return items.length > shown ? [`The log has ${items.length - shown} more.`] : [];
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

/** The start of what GitHub turns into a mention, a link or an emoji, however it is escaped. */
const LINK_START = /@|(?:#|\bGH-)(?=\d)|:(?=\/\/|[a-z_+-][\w+-]*:)|\bwww(?=\.)/gi;
const ZERO_WIDTH_SPACE = "\u200b";

/** Keeps users' text from being read as Markdown or HTML. The runner masks no token in a comment. */
function plain(text) {
  const masked = secrets().reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  const shown = masked.length > MAX_CELL_LENGTH ? `${masked.slice(0, MAX_CELL_LENGTH)}…` : masked;
  return shown
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .replace(LINK_START, `$&${ZERO_WIDTH_SPACE}`)
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\\`*[\]|~$]|^[#+-]|(?<=^\d+)[.)](?= )|\b_|_\b/g, "\\$&");
}
