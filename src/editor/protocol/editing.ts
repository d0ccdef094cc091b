// Requests whose answers change files: formatting, renames and code actions.
import { type CodeAction, CodeActionKind, type CodeActionParams, type Range } from "vscode-languageserver/node";
import { indentOf } from "../../rewrite/format/indent.js";
import { Failure } from "../../system/failure.js";
import { actionsAt } from "../actions/actions.js";
import type { Action, FileChange } from "../actions/change.js";
import { renamableAt, rename } from "../actions/rename.js";
import { formatEdits } from "../features/format.js";
import { rangeOf } from "../text/places.js";
import type { Focus } from "../workbench.js";
import { answering, type Context, focused } from "./context.js";
import { diagnosticOf } from "./diagnostics.js";
import { textEditOf, type Versions, versionsNow, workspaceEditOf } from "./edits.js";
import { cursorIn } from "./navigation.js";
import { pathOf } from "./uris.js";

export const ACTION_KINDS: Readonly<Record<Action["kind"], CodeActionKind>> = {
  fix: CodeActionKind.QuickFix,
  rewrite: CodeActionKind.RefactorRewrite,
  organizeImports: CodeActionKind.SourceOrganizeImports,
  fixAll: CodeActionKind.SourceFixAll,
};

/** What it takes to find an action again, once it is chosen. */
interface Ticket {
  readonly uri: string;
  readonly version: number | undefined;
  readonly range: Range;
  readonly title: string;
  readonly problemStart: number | undefined;
}

export function answerEditing(context: Context): void {
  const { connection, workbench } = context;
  connection.onDocumentFormatting(
    focused(context, ({ document: { source }, snapshot }) =>
      formatEdits(source, indentOf(snapshot.workspace)).map((edit) => textEditOf(source, edit)),
    ),
  );
  connection.onPrepareRename(
    focused(context, (focus, { position }) => {
      const found = renamableAt(focus, cursorIn(focus, position));
      return found && { range: rangeOf(focus.document.source, found), placeholder: found.name };
    }),
  );
  connection.onRenameRequest(
    focused(context, async (focus, { position, newName }, signal) => {
      const versions = versionsNow(context);
      const found = renamableAt(focus, cursorIn(focus, position));
      return found && workspaceEditOf(context, await rename(focus, found, newName, signal), versions);
    }),
  );
  connection.onCodeAction(focused(context, (focus, params) => listActions(context, focus, params)));
  connection.onCodeActionResolve(
    answering(async (listed: CodeAction) => {
      const ticket: Ticket | undefined = listed.data;
      if (!ticket) return listed;
      const [path, versions] = [pathOf(ticket.uri), versionsNow(context)];
      const focus = versions.get(path) === ticket.version ? await workbench.focus(path) : undefined;
      const actions = focus ? await actionsIn(context, focus, ticket.range) : [];
      const action = actions.find(
        ({ title, problem }) => title === ticket.title && problem?.start === ticket.problemStart,
      );
      if (!action) throw new Failure("the file has changed since this was offered");
      return { ...listed, edit: workspaceEditOf(context, await changesIn(action), versions) };
    }),
  );
}

async function actionsIn({ workbench }: Context, focus: Focus, { start, end }: Range): Promise<Action[]> {
  if (workbench.projects.copies.placeOf(focus.document.path)) return [];
  return actionsAt(
    focus,
    { start: cursorIn(focus, start), end: cursorIn(focus, end) },
    await workbench.problemsIn(focus),
  );
}

async function changesIn({ changes }: Action): Promise<readonly FileChange[]> {
  return typeof changes === "function" ? changes() : changes;
}

async function listActions(context: Context, focus: Focus, params: CodeActionParams): Promise<CodeAction[]> {
  const { textDocument, range } = params;
  const versions = versionsNow(context);
  const only = params.context?.only;
  const defers = context.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  const listed: CodeAction[] = [];
  for (const action of await actionsIn(context, focus, range)) {
    const { title, problem, isPreferred } = action;
    const kind = ACTION_KINDS[action.kind];
    if (only && !only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`))) continue;
    const diagnostics = problem && [diagnosticOf(context, focus.document.source, problem)];
    const data: Ticket = {
      ...textDocument,
      version: versions.get(focus.document.path),
      range,
      title,
      problemStart: problem?.start,
    };
    const rest = defers && typeof action.changes === "function" ? { data } : await editNow(context, action, versions);
    if (rest) listed.push({ title, kind, diagnostics, isPreferred, ...rest });
  }
  return listed;
}

/** Nothing for an action that would change nothing, or is refused. */
async function editNow(
  context: Context,
  action: Action,
  versions: Versions,
): Promise<Pick<CodeAction, "edit"> | undefined> {
  try {
    const changes = await changesIn(action);
    if (changes.every(({ edits, movesTo }) => edits.length === 0 && !movesTo)) return undefined;
    return { edit: workspaceEditOf(context, changes, versions) };
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
