import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { applyPatch, parsePatch } from "diff";
import { expect, test } from "vitest";
import { bufYaml, fix, UNSAFE } from "../rewrite/fix/support.js";
import { strop, workspace } from "../support/cli.js";
import { filesIn } from "../support/files.mjs";

const MESSY = `package Shop;

import "google/protobuf/any.proto";

message order {
  optional string customerID = 1;
  optional string lineCount = 2;
  required string Note = 3 [json_name = "note"];
}
enum Size { small = 1; }
service Orders { rpc get(order) returns (order); }
`;
const RULES = "BASIC, ENUM_VALUE_PREFIX, SERVICE_SUFFIX";
const config = (rules = RULES) => ({ "buf.yaml": bufYaml(rules, "  except: [MINIMAL, ENUM_FIRST_VALUE_ZERO]") });

test("--fix renames nothing, and says what it held back", async () => {
  const { exit, text, stderr } = await fix("", { ...config(), "a.proto": MESSY }, ["--fix"]);
  expect(text).toBe(`syntax = "proto2";\n\n${MESSY.replace(/import.*\n\n/, "")}`);
  expect([exit, stderr]).toEqual([
    100,
    "Applied 2 fixes in 1 file\nHeld back 9 fixes that can break clients; add --unsafe-fixes to apply them\n",
  ]);
});

test("--unsafe-fixes says what each rename changes, and prints the findings that remain", async () => {
  const { exit, stdout, stderr } = await fix("", { ...config(), "a.proto": MESSY });
  expect([exit, stdout]).toEqual([100, 'a.proto:8:19:Field "note" is required; it should be optional.\n']);
  expect(stderr.split("\n")).toEqual([
    "Renamed package Shop to shop: changes RPC paths, Any type URLs, generated code",
    "Renamed message Shop.order to Order: changes Any type URLs, generated code",
    "Renamed field Shop.order.customerID to customer_id: changes JSON, generated code",
    "Renamed field Shop.order.lineCount to line_count: changes generated code",
    "Renamed field Shop.order.Note to note: changes generated code",
    "Renamed enum value Shop.Size.small to SIZE_SMALL: changes JSON, generated code",
    "Renamed service Shop.Orders to OrdersService: changes RPC paths, generated code",
    "Renamed method Shop.Orders.get to Get: changes RPC paths, generated code",
    "Applied 11 fixes in 1 file",
    "",
  ]);
});

test.each([[["--diff"]], [["--fix", "--diff"]], [["--diff", "--unsafe-fixes"]]])("%j only previews", async (args) => {
  const files = { ...config(), "a.proto": MESSY };
  const cwd = workspace(files);
  const { exit, stdout } = await strop(["lint", ...args], { cwd });
  expect([exit, filesIn(cwd)]).toEqual([100, files]);
  const { text } = await fix("", files, args.includes("--unsafe-fixes") ? UNSAFE : ["--fix"]);
  expect(parsePatch(stdout).map((patch) => applyPatch(MESSY, patch))).toEqual([text]);
});

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16BE without a mark", (text) => utf16(text).swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["a mixture", (text) => Buffer.concat([Buffer.from("// \x80\x81 ", "latin1"), Buffer.from(`😀 ${text}`)])],
])("%s stays as it was saved, and the patch applies to its bytes", async (_, save) => {
  const text = (name) => `// café\r\nmessage ${name} {} // déjà\nmessage B { optional ${name} a = 1; } // é`;
  const cwd = workspace({ ...config("MESSAGE_PASCAL_CASE"), "a.proto": save(text("line_item")) });
  const patch = (await strop(["lint", "--diff", "--unsafe-fixes"], { cwd })).stdoutBytes.toString("latin1");
  const bytewise = (name) => save(text(name)).toString("latin1");
  expect(applyPatch(bytewise("line_item"), patch, { autoConvertLineEndings: false })).toBe(bytewise("LineItem"));
  expect((await strop(["lint", ...UNSAFE], { cwd })).exit).toBe(0);
  expect(readFileSync(join(cwd, "a.proto"))).toEqual(save(text("LineItem")));
});

test.skipIf(process.platform === "win32")("permissions and links stay", async () => {
  const cwd = workspace({ ...config("STANDARD"), "aB.proto": "message a {}", "real.txt": "message b {}" });
  chmodSync(join(cwd, "aB.proto"), 0o640);
  symlinkSync("real.txt", join(cwd, "b.proto"));
  await strop(["lint", ...UNSAFE], { cwd });
  expect(statSync(join(cwd, "a_b.proto")).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, "b.proto")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, "real.txt"), "utf8")).toContain("message B {}");
});

test("nothing is written while the input has errors", async () => {
  const files = { ...config(), "a.proto": MESSY, "b.proto": "message B { optional Gone g = 1; }" };
  const result = await fix("", files);
  expect([result.exit, result.stdout, result.files]).toEqual([100, expect.stringContaining('"Gone"'), files]);
});

test("several files are fixed, and the others only follow", async () => {
  const user = (name) => `import "a.proto"; message c { optional ${name} a = 1; }`;
  const input = { "a.proto": "message a {}", "b.proto": "message b {}", "c.proto": user("a") };
  const { files } = await fix("MESSAGE_PASCAL_CASE", input, [...UNSAFE, "a.proto", "b.proto"]);
  expect(files).toMatchObject({ "a.proto": "message A {}", "b.proto": "message B {}", "c.proto": user("A") });
});

test.each([
  [["--unsafe-fixes"], "--unsafe-fixes needs --fix or --diff"],
  [["--fix", "image.binpb"], "only a local folder or .proto files"],
  [["--diff", ".git#branch=main"], "only a local folder or .proto files"],
  [["--fix", "schemas.tar.gz"], "only a local folder or .proto files"],
])("%j is refused", async (args, message) => {
  const { exit, stderr } = await strop(["lint", ...args], { cwd: workspace() });
  expect([exit, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("the patch renames an empty file too", async () => {
  const cwd = workspace({ ...config("FILE_LOWER_SNAKE_CASE"), "aB.proto": "" });
  const { stdout } = await strop(["lint", "--diff", "--unsafe-fixes"], { cwd });
  expect(stdout).toContain('rename from "aB.proto"\nrename to "a_b.proto"\n');
});

test("a rename that ends where it began is neither listed nor counted", async () => {
  const { stderr, files } = await fix("", {
    "buf.yaml": bufYaml("ENUM_PASCAL_CASE, FOLLOW"),
    "strop.yaml": "version: v1\nrules: [./follow.mjs]\n",
    "follow.mjs": `export default { id: "FOLLOW", purpose: "Follows an enum.", file({ messages }, { report }) {
      const name = messages[0].enums[0].name === "Kind" ? "A" : "B";
      const element = messages[1];
      if (element.name !== name) report({ element, message: "Wrong name.", fix: () => ({ kind: "rename", name }) });
    } };`,
    "a.proto": "message M { enum kind { X = 0; } } message A {}",
  });
  expect([stderr, files["a.proto"]]).toEqual([
    "Renamed enum M.kind to Kind: changes generated code\nApplied 1 fix in 1 file\n",
    "message M { enum Kind { X = 0; } } message A {}",
  ]);
});
