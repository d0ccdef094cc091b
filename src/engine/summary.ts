import { type FileFacts, factsOf } from "../compiler/errors/facts.js";
import type { Unit } from "../compiler/unit.js";

/** All that the engine keeps of a compiled file. */
export interface Summary extends FileFacts {
  /** A hash of what importers can see of the file itself. */
  readonly surface: string;
  /** Whether it and all that it depends on are free of errors. */
  readonly isSound: boolean;
}

/** A summary as it was stored, with the hash of what the file saw of its imports then. */
export interface StoredSummary {
  readonly summary: Summary;
  readonly context: string;
}

type Packed = readonly [
  context: string,
  surface: string,
  isSound: boolean,
  imports: Summary["imports"],
  publicImports: Summary["publicImports"],
  claims: Summary["claims"],
  errors: Summary["errors"],
];

export function summarize(unit: Unit, surface: string): Summary {
  const { path, imports, publicImports, claims, errors } = factsOf(unit);
  return { path, imports, publicImports, claims, errors, surface, isSound: unit.isSound };
}

export function encodeSummary({ summary, context }: StoredSummary): string {
  const { surface, isSound, imports, publicImports, claims, errors } = summary;
  return JSON.stringify([context, surface, isSound, imports, publicImports, claims, errors] satisfies Packed);
}

/** The tuple is read by index, as destructuring goes through an iterator until the code is optimized. */
export function decodeSummary(path: string, text: string): StoredSummary {
  const packed: Packed = JSON.parse(text);
  return {
    summary: {
      path,
      imports: packed[3],
      publicImports: packed[4],
      claims: packed[5],
      errors: packed[6],
      surface: packed[1],
      isSound: packed[2],
    },
    context: packed[0],
  };
}
