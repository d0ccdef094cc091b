import { formatModuleName } from "../../config/module-name.js";
import { type SelectedInput, targetedModules } from "../../engine/inputs.js";
import { Failure } from "../../system/failure.js";
import { openPrevious, type PreviousOptions } from "./previous.js";
import type { Previous } from "./sides.js";

/** The latest commit of each module in the input. Each has its own dependencies, and so is a side of its own. */
export async function openPublished(input: SelectedInput, options: PreviousOptions): Promise<Previous[]> {
  const names = targetedModules(input).map(({ module: { identity, folder } }) => {
    if (identity) return formatModuleName(identity);
    throw new Failure(
      `--against-registry needs a "name" in buf.yaml for the module "${input.workspace.input.display(folder)}"`,
    );
  });
  const sides: Previous[] = [];
  for (const name of names) sides.push(await openPrevious(`${name}#format=mod`, options));
  return sides;
}
