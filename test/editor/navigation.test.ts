import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { VALIDATE_FILES } from "../support/protovalidate.js";
import { editor, proto, V2 } from "./support.js";

const TYPES = proto(`import "google/protobuf/descriptor.proto";
// An order, as placed.
message Order {
  message Line {}
  Kind kind = 1; // What sort.
}
enum Kind { KIND_UNSPECIFIED = 0; KIND_BIG = 1 [deprecated = true]; }
extend google.protobuf.FieldOptions { Order sample = 5000; }
`);
const FILES = { ...V2, "a/v1/types.proto": TYPES };
const user = (body) => proto(`import "a/v1/types.proto";\n${body}\n`);
const ORDER = "a/v1/types.proto:5 Order";

test("a name leads to its definition, however the file around it looks", async () => {
  const { ask, places } = await editor(FILES);
  for (const [body, expected] of [
    ["message U { Or‸der o = 1; }", ORDER],
    ["message U { Order‸ o = 1; }", ORDER],
    ["message U { .a.v1.Or‸der.Line o = 1; }", ORDER],
    ["message U { Order.Li‸ne o = 1; }", "a/v1/types.proto:6 Line"],
    ["message U { map<string, Or‸der> o = 1; }", ORDER],
    ["service S { rpc R(stream Or‸der) returns (Order); }", ORDER],
    ["message U { bool o = 1 [(sam‸ple).kind = KIND_BIG]; }", "a/v1/types.proto:10 sample"],
    ["message U { bool o = 1 [(sample) = { ki‸nd: KIND_BIG }]; }", "a/v1/types.proto:7 kind"],
    ["message U { bool o = 1 [(sample).kind = KIND_B‸IG]; }", "a/v1/types.proto:9 KIND_BIG"],
    ["message U {\r\n\t/* 🦀 größe */ Or‸der o = 1;\r\n}", ORDER],
    ["message U { Missing m = 2; Or‸der o = 1; }", ORDER],
    ["message U {\n  string x = ;\n  Or‸der o = 1;\n}", ORDER],
    ["message U {\n  repeated Or‸der\n}", ORDER],
    ["message U {\n  a.v1.Order.Li‸ne\n  bool b = 1;\n}", "a/v1/types.proto:6 Line"],
    ["message U { V‸ v = 1; }\nmess\nmessage V {}", "u.proto:6 V"],
    ["message U { V‸ v = 1; }\n}\nmessage V {}", "u.proto:6 V"],
    ["message U {\n\nservice S { rpc R(V‸) returns (V); }\nmessage V {}", "u.proto:7 V"],
    ["message U {\n  oneof o {\n    bool b = 1;\n}\nservice S { rpc R(V‸) returns (V); }\nmessage V {}", "u.proto:9 V"],
    ["message U { V‸ v = 1; }\nmessage New {\nmessage V {}", "u.proto:6 V"],
    ["message U { str‸ing o = 1; }", undefined],
  ]) {
    expect(places(await ask("definition", "u.proto", user(body)))?.[0], body).toBe(expected);
  }
  expect(places(await ask("definition", "u.proto", proto('import "a/v1/ty‸pes.proto";')))).toEqual([
    "a/v1/types.proto:1 ",
  ]);
  expect(places(await ask("typeDefinition", "u.proto", user("message U { map<int32, Order> o‸ = 1; }")))).toEqual([
    ORDER,
  ]);
});

test("a well-known type opens as a read-only file, in which names lead on", async () => {
  const { ask, places, diagnostics } = await editor(V2);
  const text = proto('import "google/protobuf/api.proto";\nmessage U { google.protobuf.A‸pi api = 1; }');
  const [{ uri }] = await ask("definition", "u.proto", text);
  const copy = readFileSync(fileURLToPath(uri), "utf8");
  expect(statSync(fileURLToPath(uri)).mode & 0o222).toBe(0);
  const next = await ask("definition", uri, copy.replace("SourceContext source", "Source‸Context source"));
  expect(places(next)).toEqual([expect.stringMatching(/google\/protobuf\/source_context.proto:\d+ SourceContext$/)]);
  expect(diagnostics(uri)).toBeUndefined();
});

test("so does a dependency's file, whose names cannot be renamed", async () => {
  const { ask, places } = await editor({
    ...V2,
    "strop.yaml": "version: v1\ndeps: [{npm: money}]\n",
    "node_modules/money/package.json": '{"name": "money", "version": "1.0.0"}',
    "node_modules/money/money.proto": proto("message Money {}", "money"),
  });
  const text = proto('import "money.proto";\nmessage U { money.Mo‸ney m = 1; }');
  const found = await ask("definition", "u.proto", text);
  expect(places(found)).toEqual([expect.stringMatching(/cache\/strop\/editor\/.*\/money.proto:3 Money$/)]);
  await expect(ask("rename", "u.proto", text, { newName: "Cash" })).rejects.toThrow(/"money.proto" is in .*money/);
});

test("references come from closed files, from unsaved text, and from CEL", async () => {
  const { ask, places, show } = await editor({
    ...FILES,
    ...VALIDATE_FILES,
    "closed.proto": user("message C { Order.Line l = 1; bool b = 2 [(sample).kind = KIND_BIG]; }"),
    "open.proto": user("message O { Order o = 1; }"),
    "cel.proto": user(`import "buf/validate/validate.proto";
message V { Order o = 1 [(buf.validate.field).cel = { id: "k", expression: "this.kind == 1" }]; }`),
  });
  show("open.proto", user("message O {\n  half\n  Order o = 1;\n}"));
  const references = async (marked, includeDeclaration) =>
    places(
      await ask("references", "a/v1/types.proto", TYPES.replace(marked.replace("‸", ""), marked), {
        context: { includeDeclaration },
      }),
    );
  expect(await references("message ‸Order", true)).toEqual([
    ORDER,
    "a/v1/types.proto:10 Order",
    "cel.proto:5 Order",
    "closed.proto:4 Order",
    "open.proto:6 Order",
  ]);
  expect(await references("Kind ‸kind", false)).toEqual(["cel.proto:5 kind", "closed.proto:4 kind"]);
});

test("a name in CEL leads to its definition", async () => {
  const { ask, places } = await editor({ ...FILES, ...VALIDATE_FILES });
  const body =
    'import "buf/validate/validate.proto";\nmessage V { Order o = 1 [(buf.validate.field).cel = { expression: "this.ki‸nd" }]; }';
  expect(places(await ask("definition", "u.proto", user(body)))).toEqual(["a/v1/types.proto:7 kind"]);
});

test("in a large workspace, where most files are passed over, references are as exact", async () => {
  const fillers = Array.from({ length: 500 }, (_, at) => [`f/f${at}.proto`, proto("// No Order.", "f")]);
  const { ask, places } = await editor({
    ...FILES,
    ...Object.fromEntries(fillers),
    "relay.proto": proto('import public "a/v1/types.proto";'),
    "relayed.proto": proto('import "f/f1.proto";\nimport "relay.proto";\nmessage R { Order o = 1; }'),
    "shadow.proto": proto("message Order {}", "a.v1.inner"),
    "shadowed.proto": proto('import "shadow.proto";\nimport "relay.proto";\nmessage S { Order o = 1; }', "a.v1.inner"),
    "holder.proto": proto('import "google/protobuf/any.proto";\nmessage Holder { google.protobuf.Any any = 1; }'),
    "option.proto": proto(
      'import "holder.proto";\nimport "google/protobuf/descriptor.proto";\nextend google.protobuf.FileOptions { Holder h = 5000; }',
    ),
    "any.proto": user('import "option.proto";\noption (h).any = { [type.googleapis.com/a.v1.Order] {} };'),
  });
  const found = await ask("references", "a/v1/types.proto", TYPES.replace("message Order", "message ‸Order"), {
    context: {},
  });
  expect(places(found)).toEqual(["a/v1/types.proto:10 Order", "any.proto:5 Order", "relayed.proto:5 Order"]);
});

test("hover tells of definitions, built-in types and field numbers", async () => {
  const { ask } = await editor(FILES);
  const hover = async (body) => (await ask("hover", "u.proto", user(`message U { ${body} }`)))?.contents.value;
  expect(await hover("Or‸der o = 1;")).toBe(
    "```proto\nmessage a.v1.Order\n```\n\nAn order, as placed.\n\nFrom `a/v1/types.proto`",
  );
  expect(await hover("bool o = 1 [(sample).ki‸nd = KIND_BIG];")).toContain(
    "Kind a.v1.Order.kind = 1\n```\n\nWhat sort.",
  );
  expect(await hover("bool o = 1 [(sample).kind = KIND‸_BIG];")).toContain("**Deprecated.**");
  expect(await hover("byt‸es o = 1;")).toContain("Base64");
  expect(await hover("repeated int32 o = 1‸6;")).toContain("`82 01`");
  expect(await hover("fixed32 o = 1‸;")).toContain("`0d`");
  expect(await hover("‸")).toBeUndefined();
});

test("highlights tell the declaration from the uses", async () => {
  const { ask } = await editor(V2);
  const found = await ask("documentHighlight", "u.proto", proto("message U‸ {\n  U u = 1;\n}"));
  expect(found.map(({ range, kind }) => [range.start.line, kind])).toEqual([
    [2, 3],
    [3, 2],
  ]);
});

test("a file has an outline, folds, links and colours", async () => {
  const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
  const server = await editor(FILES, { capabilities });
  const text = user(
    'import "nowhere.proto";\n// See https://example.com/a.\n// More.\nmessage U {\n  oneof o {\n    Kind max = 1;\n  }\n}',
  );
  const [symbol] = await server.ask("documentSymbol", "u.proto", text);
  expect(symbol).toMatchObject({ name: "U", children: [{ name: "o", children: [{ name: "max", detail: "Kind" }] }] });
  const folds = await server.ask("foldingRange", "u.proto");
  expect(folds.map(({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind}`)).toEqual([
    "2-3 imports",
    "4-5 comment",
    "6-9 region",
    "7-8 region",
  ]);
  const links = await server.ask("documentLink", "u.proto");
  expect(links.map(({ target }) => target)).toEqual([server.uri("a/v1/types.proto"), "https://example.com/a"]);

  const { data } = await server.ask(
    "semanticTokens/full",
    "u.proto",
    user("/* a\nb */ message U { v1.Kind max = 1; }"),
  );
  const { tokenTypes } = server.capabilities.semanticTokensProvider.legend;
  const types = data.filter((_, at) => at % 5 === 3).map((type) => tokenTypes[type]);
  expect(types.slice(7).join(" ")).toBe("comment comment keyword struct namespace enum property number");
});

test("symbols are found in every workspace of the folder, the best first, with no file open", async () => {
  const { connection, places } = await editor({
    "one/buf.yaml": "version: v2",
    "one/a.proto": proto("message BigOrder {}\nmessage OrderLine {}\nmessage Order { bool other_side_r = 1; }"),
    "two/buf.yaml": "version: v1",
    "two/b.proto": proto("enum Order { FIRST = 0; }", "b"),
  });
  const search = async (query) =>
    places((await connection.sendRequest("workspace/symbol", { query })).map(({ location }) => location));
  expect(await search("order")).toEqual([
    "one/a.proto:5 Order",
    "one/a.proto:4 OrderLine",
    "one/a.proto:3 BigOrder",
    "one/a.proto:5 other_side_r",
    "two/b.proto:3 Order",
  ]);
  expect(await search("b.Order.f")).toEqual(["two/b.proto:3 FIRST"]);
  expect(await search("(")).toHaveLength(6);
});

test("a file without a config finds the folder that its imports start from", async () => {
  const root = workspace({ "protos/a/v1/types.proto": TYPES });
  for (const folders of [[root], []]) {
    const { ask, places } = await editor(root, { folders });
    expect(places(await ask("definition", "protos/b/u.proto", user("message U { Or‸der o = 1; }")))).toEqual([
      `protos/${ORDER}`,
    ]);
  }
});
