import { type BuildOptions, isDecoded } from "../engine/inputs.js";
import { contentOf, type FormatTarget, findTargets, formatTargets, targetsIn } from "../rewrite/format/targets.js";
import { decodeText } from "../system/decode.js";
import { runCall, type Settled } from "./call.js";
import { checkedFiles, isFileList, sourceOf } from "./input.js";
import { checkOptions } from "./options.js";
import type { FormatResult, FormattedFile, Input, Options } from "./types.js";

export async function format(input: Input, options: Settled<Options>): Promise<FormatResult> {
  checkOptions<Options>(options, {});
  const files: FormattedFile[] = [];
  const result = await runCall(options, async ({ loadOptions }) => {
    const targets = await targetsOf(input, loadOptions);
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

async function targetsOf(input: Input, options: BuildOptions): Promise<FormatTarget[]> {
  if (isFileList(input)) return input.length === 0 ? [] : findTargets(checkedFiles(input), options);
  const source = await sourceOf(input);
  if (isDecoded(source)) throw new TypeError("an image has no text to format");
  return typeof source === "string" ? findTargets([source], options) : targetsIn(source, options);
}
