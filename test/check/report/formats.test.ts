import { expect, test } from "vitest";
import { formatReport } from "../../../src/check/report/formats.js";

const span = { startLine: 2, startColumn: 9, endLine: 3, endColumn: 4 };
const placed = { type: "RULE", message: "Bad.", path: "x/a.proto", span };
const wholeFile = { ...placed, span: undefined };
const noFile = { ...wholeFile, path: undefined };
const odd = { ...placed, path: 'a,b:<"%.proto', message: "é&\n::\x1b" };

async function report(format, ...diagnostics) {
  return [...(await formatReport(diagnostics, format, { color: false, columns: 80 }))].join("");
}

test.each([
  ["text", placed, "x/a.proto:2:9:Bad."],
  ["text", noFile, "<input>:1:1:Bad."],
  ["text", odd, 'a,b:<"%.proto:2:9:é&\\u000a::\\u001b'],
  ["msvs", placed, "x/a.proto(2,9) : error RULE : Bad."],
  ["msvs", noFile, "<input>(1,1) : error RULE : Bad."],
  ["json", noFile, '{"start_line":1,"start_column":1,"end_line":1,"end_column":1,"type":"RULE","message":"Bad."}'],
  ["github-actions", wholeFile, "::error file=x/a.proto,line=1,col=1,endLine=1,endColumn=1::Bad."],
  ["github-actions", noFile, "::error file=<input>::Bad."],
  ["github-actions", odd, '::error file=a%2Cb%3A<"%25.proto,line=2,col=9,endLine=3,endColumn=4::é&%0A::\\u001b'],
])("%s line %#", async (format, diagnostic, line) => {
  expect(await report(format, diagnostic)).toBe(`${line}\n`);
});

test("json keeps text as it is", async () => {
  const line = await report("json", odd);
  expect(line).not.toMatch(/[<&]/);
  expect(JSON.parse(line)).toMatchObject({ path: odd.path, message: odd.message, start_column: 9, end_line: 3 });
});

test("junit has a suite for each file", async () => {
  expect(await report("junit", noFile, odd, wholeFile, placed)).toBe(`<testsuites>
  <testsuite name="&lt;input&gt;" tests="1" failures="1" errors="0">
    <testcase name="RULE">
      <failure message="&lt;input&gt;:1:1:Bad." type="RULE"></failure>
    </testcase>
  </testsuite>
  <testsuite name="a,b:&lt;&#34;%" tests="1" failures="1" errors="0">
    <testcase name="RULE_2_9">
      <failure message="a,b:&lt;&#34;%.proto:2:9:é&amp;\\u000a::\\u001b" type="RULE"></failure>
    </testcase>
  </testsuite>
  <testsuite name="x/a" tests="2" failures="2" errors="0">
    <testcase name="RULE_1_1">
      <failure message="x/a.proto:1:1:Bad." type="RULE"></failure>
    </testcase>
    <testcase name="RULE_2_9">
      <failure message="x/a.proto:2:9:Bad." type="RULE"></failure>
    </testcase>
  </testsuite>
</testsuites>
`);
});

test("gitlab-code-quality is one array, with a fingerprint for each entry", async () => {
  const [first, second] = JSON.parse(await report("gitlab-code-quality", placed, noFile));
  expect(first).toEqual({
    description: "Bad.",
    check_name: "RULE",
    fingerprint: expect.stringMatching(/^[0-9a-f]{128}$/),
    location: { path: "x/a.proto", positions: { begin: { line: 2, column: 9 }, end: { line: 3, column: 4 } } },
    severity: "minor",
  });
  expect(second.location).toMatchObject({ path: ".", positions: { begin: { line: 1 } } });
  expect(second.fingerprint).not.toBe(first.fingerprint);
});

test("pretty gives hints and a closing count", async () => {
  expect(await report("pretty", { ...wholeFile, hint: "Add:\nthis" }, placed)).toBe(
    "x/a.proto  RULE\n  Bad.\n  hint: Add:\n        this\n\nx/a.proto:2:9  RULE\n  Bad.\n\n2 problems in 1 file\n",
  );
  expect(await report("pretty", { ...noFile, type: "COMPILE" })).toBe("<input>  error\n  Bad.\n\n1 error\n");
});
