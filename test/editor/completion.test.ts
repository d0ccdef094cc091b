import { expect, test } from "vitest";
import { editor, proto, V2 } from "./support.js";

const FILES = {
  ...V2,
  "a/v1/seen.proto": proto(`import "google/protobuf/descriptor.proto";
message Seen { message Inner {} }
enum Mode { MODE_UNSPECIFIED = 0; MODE_FAST = 1; }
message Rule { Mode mode = 1; Rule next = 2; repeated Rule all = 3; repeated Mode modes = 4; bool on = 5; }
extend google.protobuf.FieldOptions { Rule rule = 5000; }
extend google.protobuf.MessageOptions { Rule whole = 5000; }`),
  "a/v1/unseen.proto": proto("message Unseen {}"),
  "b/v1/far.proto": proto(
    'import "google/protobuf/descriptor.proto";\nmessage Far {}\nextend google.protobuf.MethodOptions { bool idempotent = 5000; }',
    "b.v1",
  ),
};
const user = (body) => proto(`import "a/v1/seen.proto";\n${body}\n`);
const inMessage = (line) => `message U {\n  ${line}\n  bool last = 1;\n}`;

test("each place has its own suggestions", async () => {
  const { ask } = await editor(FILES);
  for (const [body, offered, withheld] of [
    ["mess‸", "message service", "Seen syntax rpc"],
    [inMessage("‸"), "repeated oneof string Seen Seen.Inner Unseen U", "rpc required rule b.v1.Far"],
    [inMessage("Fa‸"), "b.v1.Far", ""],
    [inMessage("Times‸"), "google.protobuf.Timestamp", ""],
    [inMessage("google.protobuf.‸"), "google.protobuf.Timestamp", "string Seen"],
    [inMessage("goo‸"), "google", ""],
    [inMessage("google.p‸"), "google.protobuf google.protobuf.Any", ""],
    [inMessage("repeated Seen.‸"), "Seen.Inner", "Seen"],
    [inMessage("v1.Se‸"), "v1.Seen", ""],
    [inMessage(".a.v1.Se‸"), ".a.v1.Seen", ""],
    [inMessage("string unfinished = 2\n  Se‸"), "Seen", ""],
    [inMessage("message Seen {}\n  ‸"), "Seen v1.Seen", ""],
    [inMessage("map<‸"), "string int32", "bytes Seen"],
    [inMessage("map<string, ‸"), "bytes Seen", ""],
    [inMessage("string na‸"), "", "string Seen"],
    [inMessage("// Se‸"), "", "Seen"],
    ["service S {\n  ‸\n}", "rpc option", "Seen"],
    ["service S {\n  rpc R(‸\n}", "Seen stream", "Mode string"],
    ["service S {\n  rpc R(Seen) ‸\n}", "returns", "Seen"],
    ["service S {\n  rpc R(Seen) returns (stream ‸)\n}", "Seen", "stream"],
    ["enum TaxRate {\n  ‸\n}", "TAX_RATE_UNSPECIFIED", "Seen"],
    ["option ‸", "java_package", "(rule) uninterpreted_option"],
    ["option optimize_for = ‸", "SPEED", "true"],
    [inMessage("option ‸"), "deprecated (whole)", "(rule) java_package"],
    [inMessage("option (whole).next.‸"), "mode next", "deprecated"],
    [inMessage("option (whole) = { mode: ‸ };"), "MODE_FAST", "next"],
    [inMessage("bool b = 2 [‸"), "deprecated json_name (rule)", "(whole)"],
    [inMessage("bool b = 2 [deprecated = true, (‸)];"), "rule", "whole deprecated"],
    [inMessage("bool b = 2 [(rule).on = ‸];"), "true false", ""],
    [
      inMessage("bool b = 2 [(rule) = {\n    on: true\n    next { all: [{ on: false }, { ‸ }] }\n  }];"),
      "mode on",
      "deprecated",
    ],
    [inMessage("bool b = 2 [(rule) = { next: { on: true } modes: [MODE_FAST, ‸] }];"), "MODE_FAST", "on"],
    [inMessage("Mode m = 2 [default = ‸];"), "MODE_FAST", "true"],
    ["service S { rpc R(Seen) returns (Seen) {\n  option (‸\n} }", "b.v1.idempotent", "rule"],
    ['import "‸', "b/v1/far.proto google/protobuf/any.proto", "a/v1/seen.proto a/v1/u.proto"],
    ['import "b/‸";', "b/v1/far.proto", "a/v1/unseen.proto"],
  ]) {
    const labels = (await ask("completion", "a/v1/u.proto", user(body))).items.map(({ label }) => label);
    expect(labels, body).toEqual(expect.arrayContaining(offered.match(/\S+/g) ?? []));
    expect(
      labels.filter((label) => withheld.split(" ").includes(label)),
      body,
    ).toEqual([]);
  }
  const [name] = (await ask("completion", "a/v1/u.proto", 'syntax = "proto3";\npackage ‸')).items;
  expect(name.label).toBe("a.v1");
});

test("a type from another file comes with its import", async () => {
  const server = await editor(FILES);
  const { items } = await server.ask("completion", "a/v1/u.proto", user(inMessage("Fa‸")).replaceAll("\n", "\r\n"));
  const { textEdit, additionalTextEdits, filterText } = items.find(({ label }) => label === "b.v1.Far");
  expect(filterText).toBe("Far");
  expect(server.applied("a/v1/u.proto", [textEdit, ...additionalTextEdits])).toBe(
    user(`import "b/v1/far.proto";\n${inMessage("b.v1.Far")}`).replaceAll("\n", "\r\n"),
  );
});

test("the next number is past those in use and those set aside", async () => {
  const { ask } = await editor(V2);
  for (const [body, expected] of [
    ["message U {\n  bool a = ‸\n}", "1"],
    ["message U {\n  bool a = 1;\n  bool b = ‸\n  bool c = 5;\n}", "6"],
    ["message U {\n  reserved 2 to 4, 5;\n  bool a = 1;\n  oneof o {\n    bool b = ‸;\n  }\n}", "6"],
    ["message U {\n  bool a = 1;\n  bool b = 7‸;\n}", "2"],
    ["message U {\n  bool a = 18999;\n  bool b = ‸\n}", "20000"],
    ["message U {\n  bool a = 2;\n  reserved 3 to max;\n  bool b = ‸\n}", "1"],
    ["message U {\n  bool a = 9;\n  message V {\n    bool b = ‸\n  }\n}", "1"],
    ["message U {\n  bool a = 3;\n  bool b = ‸", "4"],
    ["enum E {\n  A = ‸\n}", "0"],
    ["enum E {\n  A = 0;\n  reserved 1;\n  B = ‸\n}", "2"],
  ]) {
    expect(
      (await ask("completion", "u.proto", proto(body))).items.map(({ label }) => label),
      body,
    ).toEqual([expected]);
  }
});
