import { didYouMean } from "../source/nearest.js";

/** Reads the `key=value,key=value` after the `#` of an input or an output. `invalid` turns a cause into an error. */
export function parseReferenceOptions(
  optionText: string | undefined,
  keys: readonly string[],
  invalid: (cause: string) => Error,
): Map<string, string> {
  const options = new Map<string, string>();
  for (const pair of optionText?.split(",") ?? []) {
    const [key, value, ...extra] = pair.split("=").map((part) => part.trim());
    if (!key || !value || extra.length > 0) throw invalid('the options after "#" must read key=value,key=value');
    if (!keys.includes(key)) throw invalid(`unknown option "${key}"${didYouMean(key, keys)}`);
    if (options.has(key)) throw invalid(`option "${key}" is given twice`);
    options.set(key, value);
  }
  return options;
}
