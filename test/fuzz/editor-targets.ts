// Targets for the language server: odd text under every request, and odd messages.
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { run } from "../../src/commands/frame/run.js";
import { inScratch } from "./command-targets.js";
import { EVERY_DECLARATION, EVERY_FIELD } from "./samples.js";

const FILES = { ...EVERY_DECLARATION, "t.proto": EVERY_FIELD, "buf.yaml": "version: v2\nlint:\n  use: [STANDARD]\n" };
const REQUESTS =
  `hover definition typeDefinition references documentHighlight completion prepareRename rename codeAction
  documentSymbol formatting foldingRange documentLink codeLens semanticTokens/full`.split(/\s+/);
/** What JavaScript says of a bug, where the server's own failures name a cause. */
const BUG = /Cannot (read|destructure)|is not (a function|iterable)|Maximum call stack|Invalid \w+ length/;

/** `talk` gets a server that has this file open. It must then still answer, and end in good order. */
function withServer(path, text, talk) {
  return inScratch(FILES, async (cwd, env) => {
    const [input, output] = [new PassThrough(), new PassThrough()];
    const streams = { stdout: { write: (data) => void output.write(data) }, stderr: { write() {} } };
    const exit = run(["lsp", "serve", "--offline"], { cwd, env, ...streams, streamStdin: () => input });
    const connection = createMessageConnection(output, input);
    const said = [];
    connection.onNotification((_, params) => void said.push(params?.message));
    connection.listen();
    const uri = pathToFileURL(join(cwd, path)).href;
    await connection.sendRequest("initialize", { rootUri: pathToFileURL(cwd).href, capabilities: {} });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, version: 1, text } });
    await talk(connection, uri, said);
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    if ((await exit) !== 0) throw new Error("the server did not end in good order");
    return said;
  });
}

function paramsAt(uri, position) {
  const context = { diagnostics: [], includeDeclaration: true };
  return { textDocument: { uri }, position, range: { start: position, end: position }, context, newName: "Other" };
}

function textSample(path) {
  async function askAll(mutant, pick) {
    const lines = String(mutant).split("\n");
    const said = await withServer(path, String(mutant), async (connection, uri, said) => {
      for (const request of REQUESTS) {
        const line = pick(lines.length);
        const params = paramsAt(uri, { line, character: pick(lines[line].length + 2) });
        await connection
          .sendRequest(`textDocument/${request}`, params)
          .catch(({ message }) => said.push(`${request}: ${message}`));
      }
    });
    const bug = said.find((message) => BUG.test(message ?? ""));
    if (bug) throw new Error(bug);
  }
  return { content: FILES[path], run: askAll };
}

const RANGE = { start: { line: 1, character: 0 }, end: { line: 2, character: 4 } };
const MESSAGES = [
  ...REQUESTS.map((request) => [`textDocument/${request}`, paramsAt("URI", RANGE.end)]),
  [
    "textDocument/didChange",
    { textDocument: { uri: "URI", version: 2 }, contentChanges: [{ range: RANGE, text: "a" }] },
  ],
  ["textDocument/didClose", { textDocument: { uri: "URI" } }],
  ["workspace/didChangeWatchedFiles", { changes: [{ uri: "URI", type: 3 }] }],
  ["workspace/didChangeConfiguration", { settings: { strop: { breaking: true } } }],
  ["workspace/symbol", { query: "M" }],
];

function messageSample([method, params]) {
  const send = (mutant) =>
    withServer("t.proto", EVERY_FIELD, async (connection, uri) => {
      let mutated: unknown;
      try {
        mutated = JSON.parse(String(mutant).replaceAll("URI", uri));
      } catch {
        return;
      }
      if (method.includes("/did")) await connection.sendNotification(method, mutated);
      else await connection.sendRequest(method, mutated).catch(() => {});
    });
  return { content: JSON.stringify(params), run: send };
}

export const EDITOR_TARGETS = {
  "editor-text": () => Object.keys(FILES).map(textSample),
  "editor-message": () => MESSAGES.map(messageSample),
};
