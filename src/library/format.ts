import { isDecoded } from "../engine/inputs.js";
import { contentOf, findTargets, formatTargets, targetsIn } from "../rewrite/format/targets.js";
import { decodeText } from "../system/decode.js";
import { runCall, type Settled } from "./call.js";
import { sourceOf } from "./input.js";
import { checkOptions } from "./options.js";
import type { FormatResult, FormattedFile, Input, Options } from "./types.js";

export async function format(input: Input, options: Settled<Options>): Promise<FormatResult> {
  checkOptions<Options>(options, {});
  const files: FormattedFile[] = [];
  const result = await runCall(options, async ({ loadOptions }) => {
    const source = await sourceOf(input);
    if (isDecoded(source)) throw new TypeError("an image has no text to format");
    const targets = await (typeof source === "string"
      ? findTargets([source], loadOptions)
      : targetsIn(source, loadOptions));
    for (const file of await formatTargets(targets)) {
      files.push({
        path: file.target.displayPath,
        text: decodeText(contentOf(file)).text,
        changed: file.changed !== undefined,
      });
    }
    return [];
  });
  return { ...result, files: result.ok ? files : [] };
}
