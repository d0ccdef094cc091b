import { parse } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import type { Host } from "./host.js";

/** The buf whose answers Strop gives. */
const BUF_VERSION = "1.76.0";

export const PROGRAM_NAMES = ["buf", "strop"] as const;
export type ProgramName = (typeof PROGRAM_NAMES)[number];

/** `buf` when started through an alias, or through a link of that name. */
export function programName({ script = "" }: Host): ProgramName {
  return parse(script).name === "buf" ? "buf" : "strop";
}

/** Whatever calls `buf` compares the version with buf's. Build metadata has no part in such a comparison. */
export function versionOf(name: ProgramName): string {
  return name === "buf" ? `${BUF_VERSION}+strop.${manifest.version}` : manifest.version;
}
