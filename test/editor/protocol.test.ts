import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource, createMessageConnection } from "vscode-languageserver/node";
import { pathOf } from "../../src/editor/protocol/uris.js";
import { strop, workspace } from "../support/cli.js";
import { start } from "../support/process.js";
import { editor, eventually, proto, V2 } from "./support.js";

test("every spelling of a URI gives one path", () => {
  for (const uri of ["file:///c%3A/My%20Work/a.proto", "file:///C:/My Work/a.proto"])
    expect(pathOf(uri, true)).toBe("C:\\My Work\\a.proto");
  expect(pathOf("file://server/share/a.proto", true)).toBe("\\\\server\\share\\a.proto");
  expect([pathOf("file:///c:/", true), pathOf("file:///%40a/%C3%A9/", false)]).toEqual(["C:\\", "/@a/é"]);
});

test("answers keep the editor's spelling, and edits may come in pieces", async () => {
  const server = await editor(V2);
  const uri = `${server.uri("a/v1")}/%61.proto`;
  const { position } = server.show(uri, proto("message A { /* 🦀 */ ‸B b = 1; }"));
  await eventually(() => expect(server.codes(uri)).toEqual(["3 unknown-name"]));
  const range = { start: position, end: { ...position, character: position.character + 1 } };
  await server.connection.sendNotification("textDocument/didChange", {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: "A" }],
  });
  expect(
    await server.connection.sendRequest("textDocument/definition", { textDocument: { uri }, position }),
  ).toMatchObject([{ uri }]);
});

test("indexing shows progress, and a request that waits for it can be cancelled", async () => {
  const many = Array.from({ length: 220 }, (_, at) => [`a/v1/f${at}.proto`, proto(`message M${at} {}`)]);
  const server = await editor(
    { ...V2, ...Object.fromEntries(many) },
    { capabilities: { window: { workDoneProgress: true } } },
  );
  const cancelling = new CancellationTokenSource();
  const asked = server.connection.sendRequest("workspace/symbol", { query: "M" }, cancelling.token);
  cancelling.cancel();
  await expect(asked).rejects.toMatchObject({ code: -32800 });
  expect(await server.connection.sendRequest("workspace/symbol", { query: "M219" })).toHaveLength(1);
  await eventually(() =>
    expect(server.heard.filter(({ kind }) => kind === "begin" || kind === "end")).toMatchObject([
      { title: "Indexing" },
      {},
    ]),
  );
});

test("a request that fails, or is about a file that is not open, ends nothing", async () => {
  const { connection, ask, uri } = await editor(V2);
  const position = { line: 99, character: 99 };
  await expect(
    connection.sendRequest("textDocument/hover", { textDocument: { uri: "file:///%zz" }, position }),
  ).rejects.toThrow();
  await connection.sendNotification("textDocument/didOpen", {});
  expect(
    await connection.sendRequest("textDocument/hover", { textDocument: { uri: uri("closed.proto") }, position }),
  ).toBeNull();
  expect(await ask("hover", "a.proto", "", { position })).toBeNull();
  expect(await ask("documentSymbol", "a.proto", proto("message A {}"))).toMatchObject([
    { name: "A", containerName: "a.v1" },
  ]);
});

test("the built command connects to --pipe, runs a code lens, and ends with 0 after a shutdown", async () => {
  const cwd = workspace({
    ...V2,
    "a.proto": proto(""),
    "buf.gen.yaml": "version: v2\nplugins: [{local: [node, plugin.cjs], out: .}]",
    "plugin.cjs": 'require("fs").writeFileSync("ran", "");',
  });
  const pipe = process.platform === "win32" ? join("\\\\?\\pipe", cwd) : join(cwd, "pipe");
  const listener = createServer().listen(pipe);
  onTestFinished(() => void listener.close());
  const { ended } = start(["lsp", "serve", "--pipe", pipe], { cwd });
  const [socket] = await once(listener, "connection");
  const connection = createMessageConnection(socket, socket);
  connection.listen();
  await connection.sendRequest("initialize", { capabilities: {} });
  const textDocument = { uri: pathToFileURL(join(cwd, "buf.gen.yaml")).href, version: 1, text: "version: v2" };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  const [{ command }] = await connection.sendRequest("textDocument/codeLens", { textDocument });
  await connection.sendRequest("workspace/executeCommand", command);
  expect(existsSync(join(cwd, "ran"))).toBe(true);
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  expect(await ended).toMatchObject({ exit: 0, stdout: "", stderr: "" });
});

test("it ends with its input, and says when it cannot connect", async () => {
  expect(await strop(["lsp", "serve", "--stdio"])).toEqual({
    exit: 1,
    stdout: "",
    stderr: "",
  });
  expect((await strop(["lsp", "serve", "--pipe", join(workspace(), "none")])).stderr).toContain(
    "--pipe: cannot connect",
  );
});

test("a position that is none is refused", async () => {
  const server = await editor(V2);
  const asked = server.ask("completion", "a/v1/a.proto", proto("message A {}"), { position: { line: 2 } });
  await expect(asked).rejects.toThrow("a position needs a line and a character");
});
