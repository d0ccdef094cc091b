import type { BuiltInput } from "../../engine/inputs.js";
import { lint } from "../../lint/lint.js";

/** Of the lint rules that a migration put under `except`, those that would find nothing today. */
export async function unneededExceptions({ schema, modules }: BuiltInput, added: readonly string[]): Promise<string[]> {
  const trials = modules.flatMap(({ lint: config, targets }) => {
    const use = config.except.filter(({ id }) => added.includes(id));
    return use.length > 0 ? { lint: { ...config, use, except: [], ignoreOnly: [] }, targets } : [];
  });
  const found = new Set((await lint(schema, trials)).findings.map(({ type }) => type));
  return added.filter((id) => !found.has(id));
}
