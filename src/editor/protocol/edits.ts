import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver/node";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit as OffsetEdit } from "../../compiler/source/text-edits.js";
import { Failure } from "../../system/failure.js";
import type { FileChange } from "../actions/change.js";
import { rangeOf } from "../text/places.js";
import { type Context, uriOf } from "./context.js";

export function textEditOf(source: SourceFile, edit: OffsetEdit): TextEdit {
  return { range: rangeOf(source, edit), newText: edit.text };
}

/** The version of each open file, by its path. */
export type Versions = ReadonlyMap<string, number>;

export function versionsNow({ open }: Context): Versions {
  return new Map(Array.from(open, ([path, { version }]) => [path, version]));
}

/** `versions` are from before the changes were worked out. Edits of a text that has moved on would garble it. */
export function workspaceEditOf(context: Context, changes: readonly FileChange[], versions: Versions): WorkspaceEdit {
  const abilities = context.client.workspace?.workspaceEdit;
  const files = changes.map(({ source, edits, movesTo }) => {
    const path = source.displayPath;
    const version = context.open.get(path)?.version;
    if (versions.has(path) && version !== versions.get(path)) {
      throw new ResponseError(LSPErrorCodes.ContentModified, `${path} changed in the meantime`);
    }
    if (movesTo && !(abilities?.documentChanges && abilities.resourceOperations?.includes("rename"))) {
      throw new Failure(`this editor cannot rename files; run "strop lint --fix --unsafe-fixes"`);
    }
    const textDocument = { uri: uriOf(context, path), version: version ?? null };
    return { textDocument, edits: edits.map((edit) => textEditOf(source, edit)), movesTo };
  });
  const edited = files
    .filter(({ edits }) => edits.length > 0)
    .map(({ textDocument, edits }) => ({ textDocument, edits }));
  if (!abilities?.documentChanges) {
    return { changes: Object.fromEntries(edited.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }
  const moves = files.flatMap(({ textDocument, movesTo }) =>
    movesTo ? { kind: "rename" as const, oldUri: textDocument.uri, newUri: uriOf(context, movesTo) } : [],
  );
  return { documentChanges: [...edited, ...moves] };
}
