import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Span } from "../../compiler/source/source-file.js";

const FILE_START: Span = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };

export function pathOf({ path }: Diagnostic): string {
  return path ?? "<input>";
}

/** For the formats whose readers drop or refuse an entry without a path. */
export function requiredPath({ path, nearestPath }: Diagnostic): string {
  return path ?? nearestPath ?? ".";
}

/** buf places a finding about a whole file at its start, and gives no place only where there is no file. */
export function knownSpan({ path, span }: Diagnostic): Span | undefined {
  return span ?? (path === undefined ? undefined : FILE_START);
}

export function spanOf({ span }: Diagnostic): Span {
  return span ?? FILE_START;
}

/** With the plugin that found it and the policy that asked for the rule, if there are any. */
export function messageOf({ message, plugin, policy }: Diagnostic): string {
  const origin = [plugin, policy].filter(Boolean).join(", ");
  return origin === "" ? message : `${message} (${origin})`;
}
