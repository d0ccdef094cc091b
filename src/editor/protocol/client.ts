// The editor at the other end of a connection, as the workbench sees it.
import { type InitializeParams, MessageType, ShowMessageNotification } from "vscode-languageserver/node";
import type { Session } from "../../check/session.js";
import { DEFAULT_SETTINGS, type EditorHost, type Progress, type Settings } from "../host.js";
import type { Context } from "./context.js";
import { uriOf } from "./context.js";
import { diagnosticOf } from "./diagnostics.js";
import { pathOf } from "./uris.js";

/** Checks run again and again, and with them comes the same news. */
const MAX_REMEMBERED = 1000;

export interface ClientState {
  folders: readonly string[];
  settings: Settings;
  /** Settles once the editor has been asked for its settings. */
  asked?: Promise<unknown>;
}

export function initialState({ workspaceFolders, rootUri, initializationOptions }: InitializeParams): ClientState {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return { folders: uris.map((uri) => pathOf(uri)), settings: settingsFrom(initializationOptions, DEFAULT_SETTINGS) };
}

/** They may stand under `strop`. Whatever is missing, or of another type, stays as in `defaults`. */
export function settingsFrom(sent: unknown, defaults: Settings): Settings {
  const outer = Object(sent);
  const given = Object(outer.strop ?? outer);
  const entries = Object.entries(defaults).map(([key, value]) => [
    key,
    typeof given[key] === typeof value ? given[key] : value,
  ]);
  return Object.fromEntries(entries);
}

export function hostOver(
  context: () => Context,
  state: ClientState,
  session: Session,
  config: string | undefined,
): EditorHost {
  const said = new Set<string>();
  const once =
    (say: (message: string) => void) =>
    (message: string): void => {
      if (said.size >= MAX_REMEMBERED) said.clear();
      if (said.size < said.add(message).size) say(message);
    };
  return {
    session: {
      ...session,
      log: { warn: once((message) => context().connection.console.warn(message)), debug: session.log.debug },
      progress: () => {},
    },
    config,
    folders: () => state.folders,
    settings: () => Promise.resolve(state.asked).then(() => state.settings),
    show(source, problems): void {
      const { connection, open } = context();
      const path = source.displayPath;
      const diagnostics = problems.map((problem) => diagnosticOf(context(), source, problem));
      unheeded(
        connection.sendDiagnostics({ uri: uriOf(context(), path), version: open.get(path)?.version, diagnostics }),
      );
    },
    tell: once((message) =>
      unheeded(
        context().connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
      ),
    ),
    startProgress: (title) => startProgress(context(), title),
  };
}

/** For what an editor may refuse, or be gone before it hears. */
export function unheeded(sending: Promise<unknown>): void {
  sending.catch(() => {});
}

function startProgress({ connection }: Context, title: string): Progress {
  const begun = connection.window.createWorkDoneProgress().then((reporter) => {
    reporter.begin(title, 0);
    return reporter;
  });
  let shown = 0;
  return {
    report(done, total): void {
      const percentage = Math.floor((100 * done) / total);
      if (percentage <= shown) return;
      shown = percentage;
      unheeded(begun.then((reporter) => reporter.report(percentage, `${done} of ${total} files`)));
    },
    end: () => unheeded(begun.then((reporter) => reporter.done())),
  };
}
