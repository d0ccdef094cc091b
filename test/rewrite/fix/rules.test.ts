import { expect, test } from "vitest";
import { LINT_CATALOG } from "../../../src/lint/catalog.js";
import { exampleFile } from "../../../src/lint/examples.js";
import { strop, workspace } from "../../support/cli.js";
import { bufYaml, expectFixes, UNSAFE } from "./support.js";

const filesOf = (example) =>
  typeof example === "string" ? { "acme/v1/order.proto": exampleFile("acme.v1", example) } : example;

test.each(LINT_CATALOG.rules.filter((rule) => rule.examples && rule.categories.v2))(
  "$id fixes its bad example as its page says",
  async ({ id, fixes, examples }) => {
    const cwd = workspace({ "buf.yaml": bufYaml(id), ...filesOf(examples.bad) });
    if (fixes) expect((await strop(["lint", "--fix"], { cwd })).exit).toBe(fixes === "safe" ? 0 : 100);
    expect((await strop(["lint", ...UNSAFE], { cwd })).exit).toBe(fixes ? 0 : 100);
  },
);

const ENUMS = "ENUM_PASCAL_CASE, ENUM_VALUE_UPPER_SNAKE_CASE, ENUM_VALUE_PREFIX, ENUM_ZERO_VALUE_SUFFIX";

test.each([
  "enum Color { «unknown|COLOR_UNSPECIFIED» = 0; «darkRed|COLOR_DARK_RED» = 1; «colorBlue|COLOR_BLUE» = 2; }",
  "enum Color { «UNKNOWN_COLOR|COLOR_UNSPECIFIED» = 0; «COLORFUL|COLOR_COLORFUL» = 1; «_1|COLOR_1» = 2; }",
  "enum DataSet { «DATA_SET_INVALID|DATA_SET_UNSPECIFIED» = 0; DATA_SET_LARGE = 1; }",
  "enum OrderState { «UNSPECIFIED|ORDER_STATE_UNSPECIFIED» = 0; «ORDERSTATE_NEW|ORDER_STATE_NEW» = 1; }",
  "enum «tier_1|Tier1» { «NOT_SET|TIER1_UNSPECIFIED» = 0; «GOLD|TIER1_GOLD» = 1; }",
  "enum A { «unset|A_UNSPECIFIED» = 0; «red|A_RED» = 1; } enum B { «UNSET|B_UNSPECIFIED» = 0; «RED|B_RED» = 1; }",
])("enums: %s", async (text) => {
  expect((await expectFixes(ENUMS, text)).exit).toBe(0);
});

test.each([
  ["enum Color { «RED|COLOR_RED» = 0; }", '"COLOR_RED" seems to have a meaning'],
  ["enum Access { ACCESS_NONE = 0; }", "seems to have a meaning"],
  ["enum Fault { FAULT_USER_UNKNOWN = 0; }", "seems to have a meaning"],
  ["enum Check { CHECK_INVALID = 0; CHECK_VALID = 1; }", "seems to have a meaning"],
  ["enum Color { COLOR_UNKNOWN = 0; COLOR_UNSPECIFIED = 1; }", "would collide"],
])("a zero value with a meaning keeps it: %s", async (text, reason) => {
  const { exit, stderr } = await expectFixes(ENUMS, text);
  expect([exit, stderr]).toEqual([100, expect.stringContaining(reason)]);
});

test("a fix that would be skipped anyway is not offered under --unsafe-fixes", async () => {
  expect((await expectFixes(ENUMS, "enum Level { LEVEL_INFO = 0; }", ["--fix"])).stderr).toBe("");
});

const RPCS =
  "SERVICE_PASCAL_CASE, SERVICE_SUFFIX, RPC_PASCAL_CASE, RPC_REQUEST_STANDARD_NAME, RPC_RESPONSE_STANDARD_NAME";

test("a second RPC of one name gets the long message names", async () => {
  await expectFixes(
    RPCS,
    `service «orders|OrdersService» { rpc «get|Get»(«A|GetRequest») returns (stream «B|GetResponse»); }
     service «user_service|UserService» { rpc Get(«C|UserServiceGetRequest») returns («D|UserServiceGetResponse»); }
     message «A|GetRequest» {} message «B|GetResponse» {}
     message «C|UserServiceGetRequest» {} message «D|UserServiceGetResponse» {}`,
  );
});

test("a request that will fit its service's new name keeps its own", async () => {
  const { stderr } = await expectFixes(
    RPCS,
    `service «Orders|OrdersService» { rpc Get(OrdersServiceGetRequest) returns (GetResponse); }
     message OrdersServiceGetRequest {} message GetResponse {}`,
  );
  expect(stderr).toMatch(/^Renamed service .*\nApplied 1 fix in 1 file\n$/);
});

test("a message that is shared, or of another package, keeps its name", async () => {
  const { stderr, exit } = await expectFixes(
    RPCS,
    `import "google/protobuf/empty.proto"; message M {}
     service AService { rpc A(M) returns (google.protobuf.Empty); rpc B(M) returns (google.protobuf.Empty); }`,
  );
  expect([exit, stderr.match(/request or response of more than one/g)?.length]).toEqual([100, 2]);
});

test("a suffix that the casing rules would undo is not added", async () => {
  await expectFixes("", {
    "buf.yaml": bufYaml(`${RPCS}, ${ENUMS}`, "  service_suffix: _api\n  enum_zero_value_suffix: _none\n"),
    "a.proto": "service «A_api|AApi» {} enum E { «E_none|E_NONE» = 0; }",
  });
});

test("configured suffixes are used", async () => {
  await expectFixes("", {
    "buf.yaml": bufYaml(`${RPCS}, ${ENUMS}`, "  service_suffix: API\n  enum_zero_value_suffix: _NONE\n"),
    "a.proto": "service «OrderApi|OrderAPI» {} enum E { «E_UNSPECIFIED|E_NONE» = 0; }",
  });
});

const SYNTAX = 'syntax = "proto2";';

test.each([
  `«|${SYNTAX}\n\n»package a;\n`,
  `// Licence\n\n«|${SYNTAX}\n\n»// About A.\nmessage A {}\n`,
  `/* Licence */\r\n\r\n«|${SYNTAX}\r\n\r\n»  package a;\r\n`,
  `«|${SYNTAX}\n\n»/** About A. */ message A {}\n`,
  `// Nothing else«|\n${SYNTAX}\n»`,
  `«|${SYNTAX}\n»`,
])("the syntax line: %j", (text) => expectFixes("SYNTAX_SPECIFIED", text, ["--fix"]));

const ANY = 'import "google/protobuf/any.proto";';
const EMPTY = 'import "google/protobuf/empty.proto";';

test.each([
  `package a;\n\n«${ANY}\n${EMPTY}\n\n|»message A {}\n`,
  `package a;\r\n\r\n«  ${ANY} \r\n|»${EMPTY}\r\n\r\nmessage A { optional google.protobuf.Empty e = 1; }`,
  `package a;\n«\n${ANY}\n|»`,
  `// Above\n«${ANY} |»// Beside\n\nmessage A {}`,
  `package a; «${ANY} |»message A {}`,
  '«import|» /* Inside */ «"google/protobuf/any.proto";|»\n',
  `// buf:lint:ignore IMPORT_USED\n${ANY}\n«${EMPTY}\n|»`,
  'import public "google/protobuf/any.proto";',
])("unused imports: %j", (text) => expectFixes("IMPORT_USED", text, ["--fix"]));
