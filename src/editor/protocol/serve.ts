import { createConnection } from "vscode-languageserver";
import {
  type Connection,
  createProtocolConnection,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Session } from "../../check/session.js";
import { SHORTCUTS } from "../configs/shortcuts.js";
import { Workbench } from "../workbench.js";
import { hostOver, initialState } from "./client.js";
import { answerCommands, type RunCommand } from "./commands.js";
import { answerCompletion } from "./completion.js";
import type { Context } from "./context.js";
import { ACTION_KINDS, answerEditing } from "./editing.js";
import { TOKEN_LEGEND } from "./kinds.js";
import { answerNavigation } from "./navigation.js";
import { answerStructure } from "./structure.js";
import { followDocuments, followEditor } from "./synchronize.js";

export interface ServerOptions {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  readonly session: Session;
  readonly version: string;
  /** The value of --config. */
  readonly config: string | undefined;
  readonly runCommand: RunCommand;
}

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
  completionProvider: { triggerCharacters: [".", '"', "/", "(", "["] },
  hoverProvider: true,
  definitionProvider: true,
  typeDefinitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: Object.values(ACTION_KINDS), resolveProvider: true },
  codeLensProvider: {},
  documentLinkProvider: {},
  documentFormattingProvider: true,
  renameProvider: { prepareProvider: true },
  foldingRangeProvider: true,
  executeCommandProvider: { commands: SHORTCUTS.map(({ id }) => id) },
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves one editor. Resolves to the exit code that the protocol asks for: 0 after a shutdown, and else 1. */
export function serve(options: ServerOptions): Promise<number> {
  const { input, output } = options;
  return new Promise((exit) => {
    // The library's own watchdog would end the process, which is for the command to do.
    const watchDog = { shutdownReceived: false, initialize: (): void => {}, exit };
    const connection: Connection = createConnection(
      (logger) => createProtocolConnection(input, output, logger),
      watchDog,
    );
    // Messages that came before the end may still be waiting for their turn.
    const onEnd = (): void => void setTimeout(() => exit(watchDog.shutdownReceived ? 0 : 1), 100);
    input.on("end", onEnd).on("error", onEnd);
    output.on("error", onEnd);
    connection.onInitialize((params) => {
      start(connection, params, options);
      return { capabilities: CAPABILITIES, serverInfo: { name: "strop", version: options.version } };
    });
    connection.listen();
  });
}

function start(connection: Connection, params: InitializeParams, { session, config, runCommand }: ServerOptions): void {
  const state = initialState(params);
  const open = new Map<string, TextDocument>();
  const host = hostOver(() => context, state, session, config);
  const context: Context = { connection, workbench: new Workbench(host), client: params.capabilities, open };
  followDocuments(context, open, host);
  connection.onInitialized(() => followEditor(context, state));
  answerNavigation(context);
  answerStructure(context);
  answerCompletion(context);
  answerEditing(context);
  answerCommands(context, runCommand);
}
