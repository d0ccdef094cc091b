import type { Workspace } from "../../workspace/workspace.js";

/** buf's. */
export const DEFAULT_INDENT = "  ";

const MOST_SPACES = 16;

/** One level of indentation, as `format.indent` in strop.yaml asks for it. */
export function indentOf({ settings }: Pick<Workspace, "settings">): string {
  const setting = settings?.get("format").get("indent");
  if (setting?.value === undefined) return DEFAULT_INDENT;
  const written = String(setting.value);
  if (written === "tab") return "\t";
  if (/^[1-9]\d*$/.test(written) && Number(written) <= MOST_SPACES) return " ".repeat(Number(written));
  throw setting.failure(`"indent" must be "tab" or a number of spaces from 1 to ${MOST_SPACES}, not ${written}`);
}
