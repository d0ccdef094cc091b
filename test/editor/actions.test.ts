import { expect, test } from "vitest";
import { VALIDATE_FILES } from "../support/protovalidate.js";
import { editor, proto, V2 } from "./support.js";

const [A, B] = ["a/v1/a.proto", "a/v1/b.proto"];
const user = (body) => proto(`import "${A}";\n${body}\n`);
const FILES = { ...V2, [A]: proto("message A {}\nmessage Other {}\n"), [B]: user("message B { A a = 1; }") };
const DEFERRING = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] } },
  textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } },
};

/** The edit of the action with this title. */
async function choose(server, path, marked, title) {
  const actions = await server.ask("codeAction", path, marked, { context: { diagnostics: [] } });
  expect(actions.map((action) => action.title)).toContain(title);
  const action = actions.find((each) => each.title === title);
  return action.edit ?? (await server.connection.sendRequest("codeAction/resolve", action)).edit;
}

test("a rename reaches closed files and CEL", async () => {
  const cel = (name) =>
    user(
      `import "buf/validate/validate.proto";\nmessage B { A a = 1 [(buf.validate.field).cel = { id: "c", expression: "this.${name} > 0" }]; }`,
    );
  const server = await editor({ ...FILES, ...VALIDATE_FILES, [B]: cel("size") });
  const edit = await server.ask("rename", A, proto("message A { int32 si‸ze = 1; }"), { newName: "count" });
  expect(server.edited(edit)).toEqual({ [A]: proto("message A { int32 count = 1; }"), [B]: cel("count") });
});

test.each(["bool x = ;", "bool x = 2", "Missing m = 2;", "repea"])(
  "a rename passes over the unfinished line %s",
  async (line) => {
    const server = await editor(FILES);
    const text = (name) => user(`message B {\n  ${line}\n  ${name} a = 1;\n}`);
    const edited = server.edited(await server.ask("rename", B, text("‸A"), { newName: "Z" }));
    expect(edited).toEqual({ [A]: FILES[A].replace("message A", "message Z"), [B]: text("Z") });
  },
);

test("a rename says why it is refused", async () => {
  const { ask } = await editor(FILES);
  const refused = (body, newName) => expect(ask("rename", B, user(body), { newName })).rejects;
  await refused("message B { ‸A a = 1; }", "Other").toThrow('"Other" would collide with the message "a.v1.Other"');
  await refused("message B { ‸A a = 1; }", "1x").toThrow("not a valid name");
  await refused("message B { ‸A a = 1; A b = ; }", "Z").toThrow('mentions "A", and does not compile');
  await refused('import "google/protobuf/any.proto";\nmessage B { google.protobuf.‸Any a = 1; }', "Z").toThrow(
    "well-known",
  );
  expect(await ask("prepareRename", B, user("message B { bo‸ol a = 1; }"))).toBeNull();
  expect(await ask("prepareRename", B, proto("", "a.‸v1"))).toMatchObject({ placeholder: "a.v1" });
});

test.each([{}, DEFERRING])("findings have their fixes, with capabilities %#", async (capabilities) => {
  const server = await editor(
    { ...FILES, [A]: proto("message a {}"), [B]: user("message B { a f = 1; }") },
    { capabilities },
  );
  const result = async (path, marked, title) => server.edited(await choose(server, path, marked, title));
  expect(await result(A, proto("message ‸a {}"), 'Rename to "A"')).toEqual({
    [A]: proto("message A {}"),
    [B]: user("message B { A f = 1; }"),
  });
  expect(
    await result(B, user("message B {\r\n\tbool\r\n\t\t‸Bad = 1;\r\n}"), "Ignore FIELD_LOWER_SNAKE_CASE here"),
  ).toEqual({
    [B]: user("message B {\r\n\t// buf:lint:ignore FIELD_LOWER_SNAKE_CASE\n\tbool\r\n\t\tBad = 1;\r\n}"),
  });
  const untidy = user("message B { bool ‸Bad = 1; bool Worse = 2; }");
  expect(await result(B, untidy, "Fix all that is safe to fix in this file")).toEqual({
    [B]: proto("message B { bool Bad = 1; bool Worse = 2; }\n"),
  });
  expect(await result(B, untidy, "Fix all findings in this file, with renames")).toEqual({
    [B]: proto("message B { bool bad = 1; bool worse = 2; }\n"),
  });
});

test("a fix can rename a file, and one for an older text is refused", async () => {
  const server = await editor({ ...V2, "a/v1/Bad.proto": proto("") }, { capabilities: DEFERRING });
  const { documentChanges } = await choose(server, "a/v1/Bad.proto", undefined, 'Rename to "bad.proto"');
  expect(documentChanges).toEqual([
    { kind: "rename", oldUri: server.uri("a/v1/Bad.proto"), newUri: server.uri("a/v1/bad.proto") },
  ]);
  const [action] = await server.ask("codeAction", "a/v1/Bad.proto", undefined, { context: { only: ["quickfix"] } });
  server.show("a/v1/Bad.proto", proto("\n"));
  await expect(server.connection.sendRequest("codeAction/resolve", action)).rejects.toThrow("has changed");
});

test("errors have their repairs, and declarations can be deprecated", async () => {
  const server = await editor(FILES);
  for (const [before, title, after] of [
    ["message B { ‸A a = 1; }", `Import "${A}"`, `\nimport "${A}";\nmessage B { A a = 1; }`],
    [
      "message B { ‸Duration d = 1; }",
      'Use google.protobuf.Duration, and import "google/protobuf/duration.proto"',
      '\nimport "google/protobuf/duration.proto";\nmessage B { google.protobuf.Duration d = 1; }',
    ],
    ["message B { bool ‸b = 1; }", "Deprecate a.v1.B.b", "message B { bool b = 1 [deprecated = true]; }"],
    ["message ‸B {}", "Deprecate a.v1.B", "message B {\n  option deprecated = true;\n}"],
  ]) {
    expect(server.edited(await choose(server, B, proto(before), title))).toEqual({ [B]: proto(after) });
  }
});

test("organizing imports adds, removes and sorts them, with their comments", async () => {
  const server = await editor(FILES);
  const wellKnown = (name) => `import "google/protobuf/${name}.proto";`;
  const body = "message B { A a = 1; google.protobuf.Any b = 2; google.protobuf.Empty c = 3; }";
  const before = proto(
    `// Last.\n${wellKnown("empty")} // Tail.\n${wellKnown("type")}\n${wellKnown("any")}\n${wellKnown("any")}\n${body}`,
  );
  expect(server.edited(await choose(server, B, before, "Organize imports"))).toEqual({
    [B]: proto(`import "${A}";\n${wellKnown("any")}\n// Last.\n${wellKnown("empty")} // Tail.\n${body}`),
  });
  const mistyped = proto(`${wellKnown("any")}\nmessage B { google.protobuf.Anyy b = 1; }`);
  expect(await server.ask("codeAction", B, mistyped, { context: { only: ["source"] } })).toEqual([]);
});

test("formatting changes only the lines that need it, and keeps their ends", async () => {
  const server = await editor(V2);
  const edits = await server.ask("formatting", A, 'syntax = "proto3";\r\n\r\nmessage  A{}\r\n', { options: {} });
  expect(edits).toMatchObject([{ range: { start: { line: 2 } }, newText: "message A {}\r\n" }]);
  expect(server.applied(A, await server.ask("formatting", A, "\ufeffmessage  A{}"))).toBe("message A {}\n");
  expect(await server.ask("formatting", A, "message  A{")).toEqual([]);
});
