import { isScalar, LineCounter, parseDocument, visit } from "yaml";
import { yamlLineEnds } from "../../compiler/source/line-ends.js";
import { MAX_YAML_DATA_VALUES, yamlExcess } from "../../compiler/source/yaml-limits.js";

/** A YAML image as JSON. */
export function parseYamlImage(saved: string): unknown {
  const text = yamlLineEnds(saved);
  const excess = yamlExcess(text, MAX_YAML_DATA_VALUES);
  if (excess) throw new Error(`${excess.cause}; use binpb for such an image`);
  const lineCounter = new LineCounter();
  const mistake = (offset: number, cause: string): Error => {
    const { line, col } = lineCounter.linePos(offset);
    return new Error(`${cause} at line ${line}, column ${col}`);
  };
  // The library's own search for repeated keys takes quadratic time.
  const options = { intAsBigInt: true, merge: true, uniqueKeys: false, prettyErrors: false, lineCounter };
  const document = parseDocument(text, { ...options, logLevel: "error" });
  const [error] = document.errors;
  if (error) throw mistake(error.pos[0], error.message);
  visit(document, {
    Map(_key, { items }): void {
      const seen = new Set<unknown>();
      for (const { value, range } of items.map(({ key }) => key).filter(isScalar)) {
        if (seen.has(value)) throw mistake(range?.[0] ?? 0, `the key "${value}" is given twice`);
        seen.add(value);
      }
    },
  });
  return document.toJS({ reviver: asJson });
}

/** The JSON mapping takes as strings what a JSON number cannot hold. */
function asJson(_key: unknown, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
