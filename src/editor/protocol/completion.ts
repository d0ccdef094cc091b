import { type CompletionItem, CompletionItemTag, type CompletionList, MarkupKind } from "vscode-languageserver/node";
import { DESCRIPTOR_PATH } from "../../compiler/load.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { completeConfigAt } from "../configs/help.js";
import { completeAt } from "../features/completion/complete.js";
import type { Completion } from "../features/completion/suggestion.js";
import { offsetAt, type Position, positionAt } from "../text/places.js";
import { type Context, focused } from "./context.js";
import { textEditOf } from "./edits.js";
import { ITEM_KINDS } from "./kinds.js";
import { cursorIn } from "./navigation.js";

export function answerCompletion(context: Context): void {
  context.connection.onCompletion(
    focused(
      context,
      async (focus, { position }) => {
        const { project, snapshot, view, document } = focus;
        await project.catchUp();
        const knowledge = { index: project.lastSurvey?.index, descriptor: snapshot.fileAt(DESCRIPTOR_PATH)?.file };
        return listOf(document.source, position, completeAt(view, cursorIn(focus, position), knowledge));
      },
      (source, { position }) => listOf(source, position, completeConfigAt(source, offsetAt(source, position))),
    ),
  );
}

/** It is never complete, as the names from other files depend on what has been typed. */
function listOf(source: SourceFile, cursor: Position, { start, suggestions }: Completion): CompletionList {
  const range = { start: positionAt(source, start), end: positionAt(source, offsetAt(source, cursor)) };
  const items = suggestions.map(
    (
      { label, insert = label, filter, role, detail, documentation, isDeprecated, importEdit },
      rank,
    ): CompletionItem => ({
      label,
      kind: ITEM_KINDS[role],
      detail,
      documentation: documentation ? { kind: MarkupKind.Markdown, value: documentation } : undefined,
      tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
      filterText: filter,
      sortText: String(rank).padStart(5, "0"),
      textEdit: { range, newText: insert },
      additionalTextEdits: importEdit && [textEditOf(source, importEdit)],
    }),
  );
  return { isIncomplete: true, items };
}
