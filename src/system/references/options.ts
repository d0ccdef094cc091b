import { didYouMean } from "../util/nearest.js";

/** Splits `path#options`, as an input or an output is written. `invalid` turns a cause into an error. */
export function splitReference(
  text: string,
  invalid: (cause: string) => Error,
  { dropsFileScheme = false } = {},
): [path: string, optionText: string | undefined] {
  const [written = "", optionText, ...extra] = text.split("#");
  const path = dropsFileScheme ? written.trim().replace(/^file:\/\//, "") : written.trim();
  if (path === "") throw invalid("it has no path");
  if (extra.length > 0) throw invalid('it has more than one "#"');
  return [path, optionText];
}

/** Reads the `key=value,key=value` after the `#`. */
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
