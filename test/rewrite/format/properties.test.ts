import { expect, test } from "vitest";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { parse } from "../../../src/compiler/syntax/parse.js";
import { formatSource } from "../../../src/rewrite/format/format.js";
import { strop, workspace } from "../../support/cli.js";
import { seededPicker } from "../../support/seeded.js";

const SCHEMA = `syntax = "proto2"; package p.q;
import "google/protobuf/any.proto"; import "google/protobuf/descriptor.proto";
option java_package = "a" "b"; option (tags) = "z"; option (.p.q.tags) = "a"; option (q.tags) = "m";
option (rule).n = 2; option (rule).n = 1; option go_package = "x" 'y' "z";
extend google.protobuf.FileOptions { repeated string tags = 5000; optional Rule rule = 5001; }
extend google.protobuf.FieldOptions { optional Rule check = 5000; }
message Rule {
  repeated sint32 n = 1 [packed = true, (check) = { n: [1, -2], rules: [{}, <d: -inf>, { n: 1 n: 2 }] s: "a" "b" }];
  repeated Rule rules = 2 [(check) = { rules { n: 1; }, [p.q.more]: true any { [type.googleapis.com/p.q.Rule] { d: 1.5 } } }];
  optional double d = 3 [default = -inf]; optional string s = 4; optional .google.protobuf.Any any = 5;
  map<string, p.q.Rule> named = 6; optional group G = 7 { optional Kind kind = 1; }
  oneof choice { bool yes = 8; } extensions 100 to max; reserved 9, 11 to 12; reserved "old", "older";
  enum Kind { option allow_alias = true; A = 0; B = -1 [deprecated = true]; C = -1; }
}
extend Rule { optional bool more = 100; }
service S { rpc F(stream Rule) returns (Rule); rpc G(Rule) returns (stream .p.q.Rule) { option deprecated = true; } }
`;

const SPACES = [" ", "  ", "\t", "\n", "\n    ", "\n\n", "\n\n\n", "\r\n"];
const COMMENTS = ["// ID\n", "/*ID*/", "/* ID\n   * more\n */", "// ID */ x\n", "/* ID\n\n\tmore */\n"];
const SEEDS = Array.from({ length: 80 }, (_, seed) => seed + 1);

const format = (text) => formatSource(new SourceFile("a.proto", text), "  ");
const commentsIn = (text) => (text.match(/note\d+/g) ?? []).sort();

/** Puts white space and numbered comments between any tokens. */
function scrambled(seed) {
  const pick = seededPicker(seed);
  const { starts, ends } = parse(new SourceFile("a.proto", SCHEMA)).tree.tokens;
  const rarity = 2 + pick(20);
  let notes = 0;
  let text = "";
  for (const [token, start] of starts.entries()) {
    text += SCHEMA.slice(ends[token - 1] ?? 0, start);
    while (pick(rarity) === 0) {
      text += SPACES[pick(SPACES.length)];
      if (pick(2)) text += COMMENTS[pick(COMMENTS.length)].replace("ID", `note${notes++}`);
    }
    text += SCHEMA.slice(start, ends[token]);
  }
  return text;
}

/** As people write: any indents and blank lines, with comments above and after statements. */
function annotated(seed) {
  const pick = seededPicker(seed);
  const indent = () => ["", "  ", "\t", "     "][pick(4)];
  const lines = format(SCHEMA).split("\n").filter(Boolean);
  let isInStatement = false;
  const written = lines.map((line) => {
    const above = isInStatement ? "" : ["", "", "\n", "// above\n", "\n\n/* above\n * it */\n"][pick(5)];
    isInStatement =
      !/;$|^ *(message|enum|oneof|extend|service|rpc|optional group) .*\{$/.test(line) &&
      (isInStatement || !/^ *\}$/.test(line));
    return (
      above +
      indent() +
      line.trim().replaceAll(" ", () => " ".repeat(1 + pick(2))) +
      (!isInStatement && pick(4) === 0 ? "  // after " : "")
    );
  });
  return written.join("\n");
}

test("formatting twice changes nothing more, with comments above and after statements", () => {
  for (const seed of SEEDS) {
    const once = format(annotated(seed));
    expect(format(once), `seed ${seed}`).toBe(once);
  }
});

test("formatting settles wherever the comments are", () => {
  for (const seed of SEEDS) {
    let text = scrambled(seed);
    for (let pass = 0; pass < 5; pass++) text = format(text);
    expect(format(text), `seed ${seed}`).toBe(text);
  }
});

test("every comment is kept, once", () => {
  for (const seed of SEEDS) {
    const text = scrambled(seed);
    expect(commentsIn(format(text)), `seed ${seed}`).toEqual(commentsIn(text));
  }
});

test("the schema means the same", async () => {
  const meaning = async (text) => {
    const args = ["build", "-o", "-#format=json", "--exclude-source-info", "--exclude-imports"];
    const { stdout, stderr } = await strop(args, { cwd: workspace({ "a.proto": text }) });
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };
  const expected = await meaning(SCHEMA);
  expect(expected.file[0].options["[p.q.tags]"]).toEqual(["z", "a", "m"]);
  for (const seed of SEEDS.slice(0, 15))
    expect(await meaning(format(scrambled(seed))), `seed ${seed}`).toEqual(expected);
});
