// Notifications: what the editor tells of files, folders and settings.

import { setTimeout as sleep } from "node:timers/promises";
import { DidChangeConfigurationNotification, DidChangeWatchedFilesNotification } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type EditorHost, messageOf } from "../host.js";
import { type ClientState, settingsFrom, unheeded } from "./client.js";
import type { Context } from "./context.js";
import { pathOf } from "./uris.js";

/** An editor that does not answer by then gets the defaults until it does. */
const SETTINGS_PATIENCE_MS = 1000;
const WATCHED = ["**/*.proto", "**/{buf,strop}.*"];

/** `open` is the context's, to be written to. */
export function followDocuments(
  { connection, workbench }: Context,
  open: Map<string, TextDocument>,
  host: EditorHost,
): void {
  const told =
    <Params>(handle: (params: Params) => void) =>
    (params: Params): void => {
      try {
        handle(params);
      } catch (error) {
        host.tell(messageOf(error));
      }
    };
  connection.onDidOpenTextDocument(
    told(({ textDocument: { uri, languageId, version, text } }) => {
      open.set(pathOf(uri), TextDocument.create(uri, languageId, version, text));
      workbench.put(pathOf(uri), text);
    }),
  );
  connection.onDidChangeTextDocument(
    told(({ textDocument: { uri, version }, contentChanges }) => {
      const document = open.get(pathOf(uri));
      if (document) workbench.put(pathOf(uri), TextDocument.update(document, contentChanges, version).getText());
    }),
  );
  connection.onDidCloseTextDocument(
    told(({ textDocument: { uri } }) => {
      workbench.close(pathOf(uri));
      open.delete(pathOf(uri));
    }),
  );
  connection.onDidSaveTextDocument(told(({ textDocument: { uri } }) => workbench.changedOnDisk([pathOf(uri)])));
  connection.onDidChangeWatchedFiles(
    told(({ changes }) => workbench.changedOnDisk(changes.map(({ uri }) => pathOf(uri)))),
  );
}

/** Only once the editor has said that it is initialized. */
export function followEditor({ connection, workbench, client }: Context, state: ClientState): void {
  const initial = state.settings;
  async function readSettings(pushed?: unknown): Promise<void> {
    const pulled = client.workspace?.configuration ? await connection.workspace.getConfiguration("strop") : undefined;
    const settings = settingsFrom(pulled ?? pushed, initial);
    if (JSON.stringify(settings) === JSON.stringify(state.settings)) return;
    state.settings = settings;
    workbench.reload();
  }
  connection.onDidChangeConfiguration(({ settings }) => unheeded(readSettings(settings)));
  state.asked = Promise.race([readSettings().catch(() => {}), sleep(SETTINGS_PATIENCE_MS, undefined, { ref: false })]);
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
    unheeded(connection.client.register(DidChangeConfigurationNotification.type, { section: "strop" }));
  }
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    unheeded(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = new Set(removed.map(({ uri }) => pathOf(uri)));
    state.folders = [...state.folders.filter((folder) => !gone.has(folder)), ...added.map(({ uri }) => pathOf(uri))];
    workbench.reload();
  });
}
