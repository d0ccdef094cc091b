import { expect, test } from "vitest";
import { stringNamesIn } from "../../../src/rewrite/fix/names/string-names.js";
import { validatedSchema } from "../../support/protovalidate.js";
import { ANNOTATIONS, bufYaml, expectFixes, UNSAFE } from "./support.js";

const CASING =
  "MESSAGE_PASCAL_CASE, ENUM_PASCAL_CASE, FIELD_LOWER_SNAKE_CASE, ENUM_VALUE_UPPER_SNAKE_CASE, " +
  "PACKAGE_LOWER_SNAKE_CASE, PACKAGE_VERSION_SUFFIX";
const IMPORTS = 'import "buf/validate/validate.proto"; import "google/api.proto"; import "google/operations.proto";';
const RULE = "option (buf.validate.message).cel_expression =";

function fixAnnotated(files, rules = CASING, args = UNSAFE) {
  return expectFixes("", { ...ANNOTATIONS, "buf.yaml": bufYaml(rules, "  ignore: [buf, google]\n"), ...files }, args);
}

const fixBody = (body, header = "package p.v1;") => fixAnnotated({ "v1/a.proto": `${header} ${IMPORTS} ${body}` });

const NAME = "«fooBar|foo_bar»";
const ITEM = "«item|Item»";

test.each([
  `"this.${NAME} != 'this.fooBar' && this.${NAME} != r\\"fooBar\\" // this.fooBar"`,
  `"this\\n  . ${NAME} == (this) .${NAME} && has( this.${NAME} )"`,
  `"this.items.all(m, m.${NAME} != '') && this.items.filter(m, has(m.${NAME}))[0].${NAME} == ''"`,
  `"this.items.map(m, m.items).exists(l, l[0].${NAME} == '')"`,
  `"this.labels.fooBar == this.labels['fooBar'] && this.by_key.fooBar.${NAME} == this.by_key['a'].${NAME}"`,
  `"[this.labels].all(this, this.fooBar == '') && [1].all(fooBar, fooBar > 0) && this.${NAME} != ''"`,
  `"this == p.v1.${ITEM}{${NAME}: 'a', labels: {'fooBar': 'b'}} || type(this) == .p . v1.${ITEM}"`,
  `"p.v1.«size|Size».«small|SMALL» == 0 && this.\`${NAME}\` == this.\`p.v1.«anExt|an_ext»\`"`,
  `"'é\\u00e9\\303\\251😀' != this." /* between */ '${NAME}'`,
  `"this.«foo|foo_bar»" /* between */ '«Bar|» != ""'`,
  String.raw`"this.«\x66oo\102ar|foo_bar» != ''"`,
])("CEL: %s", async (expression) => {
  const { exit } = await fixBody(`enum «size|Size» { «small|SMALL» = 0; }
    extend ${ITEM} { optional string «anExt|an_ext» = 9; }
    message ${ITEM} { optional string ${NAME} = 1; repeated ${ITEM} items = 2; map<string, string> labels = 3;
      map<string, ${ITEM}> by_key = 4; extensions 9; ${RULE} ${expression}; }`);
  expect(exit).toBe(0);
});

test("`this` is the field's value, or its item, key or value", async () => {
  const rule = (path, expression) => `[(buf.validate.field).${path}cel_expression = "${expression} != ''"]`;
  const { exit } = await fixBody(`message I { optional string ${NAME} = 1; }
    message M {
      optional I a = 1 ${rule("", `this.${NAME}`)};
      repeated I b = 2 ${rule("", `this[0].${NAME}`)};
      repeated I c = 3 ${rule("repeated.items.", `this.${NAME}`)};
      map<string, I> d = 4 ${rule("", `this.fooBar.${NAME}`)};
      map<string, I> e = 5 ${rule("map.values.", `this.${NAME}`)};
    }
    extend buf.validate.StringRules {
      optional I i = 1000 [(buf.validate.predefined).cel = { expression: "this == rule.${NAME}" }]; }`);
  expect(exit).toBe(0);
});

test("a package, in names that are split", async () => {
  const body = `message M { ${RULE} "type(this) == «P|p.v1»" '.M';
    optional M m = 1 [(buf.validate.field).any.in = "x.test/«P|p.v1».M"]; }`;
  expect((await fixBody(body, "package «P|p.v1»;")).exit).toBe(0);
});

test("HTTP paths, resources and operations", async () => {
  const { exit } = await fixAnnotated({
    "b.proto": `package p.v1; message «progress|Progress» { message «step|Step» {} }`,
    "a.proto": `package p.v1; ${IMPORTS}
      message ${ITEM} { optional string ${NAME} = 1; option (google.api.resource).name_field = "${NAME}"; }
      service S { rpc R(${ITEM}) returns (${ITEM}) {
        option (google.api.http) = { get: "/fooBar/{" "${NAME}}" additional_bindings { get: "/{«foo|foo_bar»" "«Bar|»=*}" } };
        option (google.longrunning.operation_info) = {
          response_type: "p.v1" ".${ITEM}" metadata_type: "«progress|Progress».«step|Step»" }; } }`,
  });
  expect(exit).toBe(0);
});

test.each([
  [`${RULE} "dyn(this).fooBar != ''";`, 'a CEL expression in v1/a.proto may refer to "fooBar"'],
  [`${RULE} "dyn(this)['fooBar'] != ''";`, 'may refer to "fooBar"'],
  [`${RULE} "getField(this, 'fooBar') != ''";`, 'may refer to "fooBar"'],
  [`${RULE} "this.fooBar != ";`, 'may refer to "fooBar"'],
  [`${RULE} "this.m.custom(x, x.fooBar)";`, 'may refer to "fooBar"'],
  [`optional bool In = 2; ${RULE} "this.In";`, 'would no longer mean "p.v1.M.In"'],
  [`message item {} ${RULE} "'x.test/p.v1.M.item' != ''";`, 'may refer to "p.v1.M.item"'],
  ['message item {} option (google.api.note) = "p.v1.M.item";', 'may refer to "p.v1.M.item"'],
])("a name that cannot be followed stays: %s", async (body, reason) => {
  const field = body.includes("fooBar") ? "optional string fooBar = 1;" : "";
  const { exit, stderr } = await fixBody(`message M { ${field} ${body} }`);
  expect([exit, stderr]).toEqual([100, expect.stringContaining(reason)]);
});

const TYPES = { "t.proto": "package p; message T {} enum E { A = 0; }" };
const operation = (type) => `import "google/operations.proto"; message M {}
  service S { rpc R(M) returns (M) { option (google.longrunning.operation_info).response_type = ${type}; } }`;
const validated = (expression) => `import "buf/validate/validate.proto"; message M { ${RULE} "${expression}"; }`;

test.each([
  { "a.proto": `package p; import "t.proto"; ${operation('"T"')}` },
  { "a.proto": `import "t.proto"; ${operation('"p" ".T"')}` },
  { "a.proto": `import "t.proto"; ${validated("p . E . A == 0")}` },
  { "a.proto": 'import "t.proto"; import "google/api.proto"; message M { option (google.api.note) = "p.T"; }' },
  { "a.proto": `import "b.proto"; ${operation('"p.T"')}`, "b.proto": 'import public "t.proto";' },
  {
    "a.proto": `import "b.proto"; message U { optional B b = 1; } ${validated("p.E.A == 0")}`,
    "b.proto": 'import "t.proto"; message B {}',
  },
])("an import that only a string needs stays: %j", async (files) => {
  const { stderr } = await fixAnnotated({ ...TYPES, ...files }, "IMPORT_USED");
  expect(stderr).toMatch(/a string in an option of a.proto names "p\.[TE]", so the import is in use/);
});

test("an import that a CEL literal seems to need goes", async () => {
  const files = { ...TYPES, "a.proto": `«import "t.proto"; |»${validated("'p.T' != ''")}` };
  expect((await fixAnnotated(files, "IMPORT_USED", ["--fix"])).exit).toBe(0);
});

test("a file's names are plain data", () => {
  const { files } = validatedSchema('message A { int32 n = 1; M.cel_expression = "this.n > dyn(this).m"; }');
  const file = files.at(-1);
  const start = file.tree.source.text.indexOf("n > ");
  expect(JSON.parse(JSON.stringify(stringNamesIn(file)))).toMatchObject({
    names: [{ candidates: ["acme.A.n"], words: [{ start, end: start + 1 }], form: "member" }],
    untraced: [{ word: "m", within: "cel" }],
  });
});
