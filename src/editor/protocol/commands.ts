// The commands that configs offer as code lenses.
import { dirname } from "node:path";
import { type ExecuteCommandParams, MessageType, ShowMessageNotification } from "vscode-languageserver/node";
import { Failure } from "../../system/failure.js";
import { SHORTCUTS, shortcutsIn } from "../configs/shortcuts.js";
import { rangeOf } from "../text/places.js";
import { answering, type Context, focused } from "./context.js";
import { pathOf } from "./uris.js";

/** Runs Strop in a folder, and gives what it printed. Throws a Failure with that if it fails. */
export type RunCommand = (args: readonly string[], cwd: string, signal: AbortSignal) => Promise<string>;

export function answerCommands(context: Context, runCommand: RunCommand): void {
  const { connection, workbench } = context;
  connection.onCodeLens(
    focused(
      context,
      () => [],
      (source, { textDocument: { uri } }) =>
        shortcutsIn(source).map(({ id, title, ...extent }) => ({
          range: rangeOf(source, extent),
          command: { title, command: id, arguments: [uri] },
        })),
    ),
  );
  connection.onExecuteCommand(
    answering(async ({ command, arguments: [uri] = [] }: ExecuteCommandParams, signal) => {
      const shortcut = SHORTCUTS.find(({ id }) => id === command);
      if (!shortcut || typeof uri !== "string")
        throw new Failure(`"${command}" is no command, or lacks a config's URI`);
      const path = pathOf(uri);
      const printed = await runCommand(shortcut.commandLine(path), dirname(path), signal);
      workbench.changedOnDisk([path]);
      const message = `${shortcut.title}: done\n${printed}`.trim();
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
      return null;
    }),
  );
}
