import type { Enum, Message } from "./model.js";

/** Whether other files may name a type. */
export function isExported({ visibility, parent, file }: Message | Enum): boolean {
  if (visibility) return visibility === "export";
  const fallback = file.features.defaultSymbolVisibility;
  return fallback === "EXPORT_ALL" || (fallback === "EXPORT_TOP_LEVEL" && parent.kind === "file");
}
