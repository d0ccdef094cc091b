// Requests that lead from a name to places, or tell about it.
import { DocumentHighlightKind, type Hover, MarkupKind, type WorkspaceSymbolParams } from "vscode-languageserver/node";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { configHoverAt } from "../configs/help.js";
import { type Hover as Described, hoverAt } from "../features/hover.js";
import { definitionAt, highlightsAt, placeOf, typeDefinitionsAt } from "../features/navigation.js";
import { searchSymbols } from "../features/search.js";
import { mentionAt } from "../features/view.js";
import { fullNameOf, lastPart } from "../index/declarations.js";
import { usesOf } from "../index/references.js";
import { offsetAt, type Position, rangeOf } from "../text/places.js";
import type { Focus } from "../workbench.js";
import { answering, type Context, focused, locationsOf, uriOf } from "./context.js";
import { SYMBOL_KINDS } from "./kinds.js";

export function cursorIn({ document }: Focus, position: Position): number {
  return offsetAt(document.source, position);
}

export function answerNavigation(context: Context): void {
  const { connection, workbench } = context;
  connection.onDefinition(
    focused(context, (focus, { position }) => {
      const place = definitionAt(focus.view, cursorIn(focus, position));
      return place && locationsOf(context, focus.onDisk, [place]);
    }),
  );
  connection.onTypeDefinition(
    focused(context, (focus, { position }) =>
      locationsOf(context, focus.onDisk, typeDefinitionsAt(focus.view, cursorIn(focus, position))),
    ),
  );
  connection.onReferences(
    focused(context, async (focus, { position, context: wishes }, signal) => {
      const target = mentionAt(focus.view, cursorIn(focus, position))?.target;
      if (!target) return undefined;
      const uses = await focus.project.withAllFiles("mended", (input, work) =>
        usesOf(target, input, { ...work, signal }),
      );
      return locationsOf(context, focus.onDisk, wishes?.includeDeclaration ? [placeOf(target), ...uses] : uses);
    }),
  );
  connection.onDocumentHighlight(
    focused(context, (focus, { position }) =>
      highlightsAt(focus.view, cursorIn(focus, position)).map((mention) => ({
        range: rangeOf(focus.document.source, mention),
        kind: mention.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onHover(
    focused(
      context,
      (focus, { position }) => hoverOf(focus.document.source, hoverAt(focus.view, cursorIn(focus, position))),
      (source, { position }) => hoverOf(source, configHoverAt(source, offsetAt(source, position))),
    ),
  );
  connection.onWorkspaceSymbol(
    answering(async ({ query }: WorkspaceSymbolParams) => {
      workbench.refresh();
      const symbols = [];
      for (const project of workbench.projects.all()) {
        const { index, input } = await project.survey();
        for (const declared of searchSymbols(index, query)) {
          const name = lastPart(declared.name);
          const uri = uriOf(context, workbench.projects.fileOnDisk(project, input.compilation, declared.path));
          const containerName = fullNameOf(declared).slice(0, -name.length - 1);
          // Editors match the query with the name again, so a qualified one needs the full name.
          const shown = query.includes(".") ? fullNameOf(declared) : name;
          symbols.push({
            name: shown,
            kind: SYMBOL_KINDS[declared.kind],
            containerName,
            location: { uri, range: declared.range },
          });
        }
      }
      return symbols;
    }),
  );
}

function hoverOf(source: SourceFile, hover: Described | undefined): Hover | undefined {
  return hover && { contents: { kind: MarkupKind.Markdown, value: hover.markdown }, range: rangeOf(source, hover) };
}
