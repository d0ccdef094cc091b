import { createHash } from "node:crypto";
import { seededPicker } from "../support/seeded.js";
import { COMMAND_TARGETS } from "./command-targets.js";
import { EDITOR_TARGETS } from "./editor-targets.js";
import { mutateBytes, mutateText, oneOf } from "./mutators.js";
import { FILE_TARGETS, isRefusal } from "./targets.js";

export const TARGETS = { ...FILE_TARGETS, ...COMMAND_TARGETS, ...EDITOR_TARGETS };

/** A case depends on its seed and its index alone, so that it can be run again without those before it. */
export function caseOf(samples, seed, index) {
  const pick = seededPicker(createHash("sha256").update(`${seed} ${index}`).digest().readUInt32LE());
  const { content, isBinary, run } = oneOf(samples, pick);
  let input = Buffer.from(content);
  do input = (isBinary ? mutateBytes : mutateText)(input, pick);
  while (pick(3) === 0);
  /** Resolves to what was thrown, unless that is a refusal. */
  async function crash() {
    try {
      await run(input, pick);
      return undefined;
    } catch (error) {
      return isRefusal(error) ? undefined : error;
    }
  }
  return { input, crash };
}
