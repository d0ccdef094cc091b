// One sitting with a language server in googleapis, from its start on.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { median, peakBytes, timed } from "./measure.mjs";
import { isolatedEnv, TOOLS } from "./references.mjs";

const EDITS = 5;
const PATIENCE_MS = 300_000;

/**
 * Like `measure`, with seconds for each part: until the `findings` of an open file show, until the `references` to
 * google.rpc.Status are listed, and from an `edit` to its error. The first two count from the start.
 */
export async function measureEditor(tool, _row, workspace, out) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  const started = performance.now();
  const secondsSince = (start) => (performance.now() - start) / 1000;
  const [program, ...args] = timed([...TOOLS[tool], "lsp", "serve"], out);
  const server = spawn(program, args, { cwd: workspace, env: isolatedEnv(out), stdio: ["pipe", "pipe", "ignore"] });
  const ended = once(server, "exit");
  const editor = await connect(server, workspace);
  try {
    const pubsub = editor.open("google/pubsub/v1/pubsub.proto");
    await editor.until(pubsub, ({ code }) => code === "SERVICE_SUFFIX");
    const parts = { findings: secondsSince(started) };

    const status = editor.open("google/rpc/status.proto");
    const position = { line: status.text.split("\n").indexOf("message Status {"), character: "message ".length };
    const uses = await editor.references(status, position);
    parts.references = secondsSince(started);
    const lines = uses.map(({ uri, range }) => `${relative(workspace, fileURLToPath(uri))}:${range.start.line + 1}\n`);
    writeFileSync(join(out, "stdout"), lines.join(""));

    const edits = [];
    for (let round = 0; round < EDITS; round++) {
      const start = performance.now();
      editor.change(pubsub, `${pubsub.text}message Draft { Missing${round} field = 1; }\n`);
      await editor.until(pubsub, ({ message }) => message.includes(`Missing${round}`));
      edits.push(secondsSince(start));
    }
    await editor.leave();
    await ended;
    return { ...parts, edit: median(edits), bytes: peakBytes(out) };
  } finally {
    server.stdin.destroy();
  }
}

async function connect(server, workspace) {
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new EventEmitter();
  let version = 0;
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    published.emit(uri, diagnostics),
  );
  connection.onRequest(() => null);
  connection.onClose(() => connection.dispose());
  connection.listen();
  const rootUri = pathToFileURL(workspace).href;
  const workspaceFolders = [{ uri: rootUri, name: "googleapis" }];
  await connection.sendRequest("initialize", { processId: null, rootUri, workspaceFolders, capabilities: {} });
  await connection.sendNotification("initialized", {});
  return {
    open(path) {
      const document = {
        uri: `${rootUri}/${path}`,
        languageId: "proto",
        text: readFileSync(join(workspace, path), "utf8"),
      };
      connection.sendNotification("textDocument/didOpen", { textDocument: { ...document, version: ++version } });
      return document;
    },
    change({ uri }, text) {
      const params = { textDocument: { uri, version: ++version }, contentChanges: [{ text }] };
      connection.sendNotification("textDocument/didChange", params);
    },
    async until({ uri }, isAwaited) {
      const options = { signal: AbortSignal.timeout(PATIENCE_MS) };
      for await (const [diagnostics] of EventEmitter.on(published, uri, options))
        if (diagnostics?.some(isAwaited)) return;
    },
    references: ({ uri }, position) =>
      connection.sendRequest("textDocument/references", {
        textDocument: { uri },
        position,
        context: { includeDeclaration: false },
      }),
    async leave() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      server.stdin.end();
    },
  };
}
