import { compareDiagnostics, type Diagnostic } from "../source/diagnostic.js";
import { sourceAt } from "../sources.js";
import { filesThatMayClash } from "./claims.js";
import { clashesAmong } from "./clashes.js";
import type { Compiled } from "./facts.js";
import { Hints } from "./hints.js";

/** Each file's own errors with their hints, and the clashes between files. `more` are sorted in among them. */
export function reportErrors(compiled: Compiled, more: readonly Diagnostic[] = []): Diagnostic[] {
  const { files, foundation, sources, unitAt } = compiled;
  const broken = new Map([...foundation, ...files].flatMap((file) => (file.errors.length ? [[file.path, file]] : [])));
  const hints = new Hints(compiled);
  const syntaxErrors: Diagnostic[] = [];
  const others = [...more, ...clashesAmong(filesThatMayClash(files).map(({ path }) => unitAt(path)))];
  for (const file of broken.values()) {
    const source = sourceAt(sources, file.path)?.source;
    for (const { isSyntax, question, related, ...stored } of file.errors) {
      const places = source && related?.map((place) => ({ ...place, source }));
      const error = { ...stored, path: source?.displayPath, source, related: places };
      (isSyntax ? syntaxErrors : others).push(question ? hints.answer(question, error, file) : error);
    }
  }
  // Syntax errors come first, since mending them may settle the rest.
  return syntaxErrors.sort(compareDiagnostics).concat(others.sort(compareDiagnostics));
}
