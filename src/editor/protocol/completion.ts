import { setTimeout as sleep } from "node:timers/promises";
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

/** How long suggestions wait for an index that is up to date. Past that, the last one serves, or none. */
const INDEX_PATIENCE_MS = 1000;
/** In a larger workspace, bringing the index up to date would hold up each keystroke. */
const FILES_INDEXED_IN_PASSING = 500;

export function answerCompletion(context: Context): void {
  context.connection.onCompletion(
    focused(
      context,
      async (focus, { position }) => {
        const { project, snapshot, view, document } = focus;
        if ((project.lastSurvey?.input.targets.length ?? 0) <= FILES_INDEXED_IN_PASSING) {
          await Promise.race([project.survey().catch(() => {}), sleep(INDEX_PATIENCE_MS, undefined, { ref: false })]);
        }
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
