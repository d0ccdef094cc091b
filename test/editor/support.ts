// An editor in the test's own process, which starts the command and speaks the protocol to it.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { run } from "../../src/commands/frame/run.js";
import { capture, workspace } from "../support/cli.js";
import { gitEnv } from "../support/git.js";

export const V2 = { "buf.yaml": "version: v2\n" };
export const proto = (body: string, name = "a.v1") => `syntax = "proto3";\npackage ${name};\n${body}`;
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

interface Options {
  capabilities?: object;
  settings?: object;
  /** The answer when the server asks for its settings. */
  asked?: object;
  args?: string[];
  env?: object;
  /** In place of the workspace's root. */
  folders?: string[];
}

/** `files` are written to a new folder, or name one. */
export async function editor(files: string | Record<string, string>, options: Options = {}) {
  const root = typeof files === "string" ? files : workspace(files);
  const home = workspace();
  const [toServer, fromServer] = [new PassThrough(), new PassThrough()];
  const exit = run(["lsp", "serve", ...(options.args ?? [])], {
    cwd: root,
    env: { ...gitEnv, HOME: home, BUF_CACHE_DIR: join(home, "cache"), ...options.env },
    stdout: { write: (data) => void fromServer.write(data) },
    stderr: capture(),
    readStdin: async () => Buffer.alloc(0),
    streamStdin: () => toServer,
  });
  const connection = createMessageConnection(fromServer, toServer);
  const shown = new Map();
  const heard = [];
  const texts = new Map<string, TextDocument>();
  const uri = (path) => (/^\w\w+:/.test(path) ? path : pathToFileURL(resolve(root, path)).href);
  const pathOf = (address) => relative(root, fileURLToPath(address)).replaceAll("\\", "/");
  const textOf = (address) => texts.get(address)?.getText() ?? readFileSync(fileURLToPath(address), "utf8");
  connection.onNotification("textDocument/publishDiagnostics", (params) => void shown.set(params.uri, params));
  connection.onNotification((method, params) => void heard.push({ method, ...params }));
  connection.onRequest((method, params) => void heard.push({ method, ...params }));
  connection.onUnhandledProgress(({ value }) => void heard.push({ method: "$/progress", ...value }));
  connection.onRequest("workspace/configuration", () => [options.asked]);
  connection.listen();
  onTestFinished(async () => {
    await connection.sendNotification("exit");
    await exit;
  });
  const { capabilities } = await connection.sendRequest("initialize", {
    workspaceFolders: (options.folders ?? [root]).map((folder) => ({ uri: uri(folder), name: folder })),
    capabilities: options.capabilities ?? {},
    initializationOptions: options.settings,
  });
  await connection.sendNotification("initialized", {});

  /** Opens a file or changes its text, in which `‸` marks the cursor. Gives the parameters of a request there. */
  function show(path, marked = textOf(uri(path))) {
    const text = marked.replace("‸", "");
    const version = (texts.get(uri(path))?.version ?? 0) + 1;
    const document = TextDocument.create(uri(path), "proto", version, text);
    texts.set(uri(path), document);
    const textDocument = { uri: uri(path), version };
    if (version > 1)
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "proto", text },
      });
    const position = document.positionAt(Math.max(marked.indexOf("‸"), 0));
    return { textDocument: { uri: uri(path) }, position, range: { start: position, end: position } };
  }

  const documentOf = (address) => TextDocument.create(address, "", 0, textOf(address));
  return {
    root,
    capabilities,
    connection,
    heard,
    exit,
    uri,
    show,
    close(path) {
      texts.delete(uri(path));
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uri(path) } });
    },
    ask: (method, path, marked?, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { ...show(path, marked), ...more }),
    /** Nothing until the server has spoken of the file's latest version. */
    diagnostics(path) {
      const latest = shown.get(uri(path));
      return latest?.version === texts.get(uri(path))?.version ? latest?.diagnostics : undefined;
    },
    /** Each as `LINE CODE`, sorted. */
    codes(path) {
      return this.diagnostics(path)
        ?.map(({ range, code }) => `${range.start.line + 1} ${code}`)
        .sort();
    },
    /** Each as `PATH:LINE TEXT`. */
    places: (locations) =>
      locations?.map(
        ({ uri: address, range }) => `${pathOf(address)}:${range.start.line + 1} ${documentOf(address).getText(range)}`,
      ),
    applied: (path, edits) => TextDocument.applyEdits(documentOf(uri(path)), edits),
    /** The new text of each file that a workspace edit changes. */
    edited(edit) {
      const changes = edit.documentChanges?.flatMap(({ textDocument, edits }) =>
        edits ? [[textDocument.uri, edits]] : [],
      );
      const entries = changes ?? Object.entries(edit.changes);
      return Object.fromEntries(entries.map(([address, edits]) => [pathOf(address), this.applied(address, edits)]));
    },
    told: () => heard.filter(({ method }) => method === "window/showMessage").map(({ message }) => message),
  };
}
