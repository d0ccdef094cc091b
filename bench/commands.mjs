// Walks `buf --help`, and checks that Strop has each command and flag, and describes them in other words.
// Run it after a build. The path of a buf 1.76.0 may be given; otherwise one is installed.
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { installReferences, isolatedEnv, TOOLS } from "./references.mjs";

const UNSTABLE = ["alpha", "beta"];
/** buf answers to these, but does not list them. */
const HIDDEN = [
  "policy",
  ...["cc", "clear-cache", "init", "ls-breaking-rules", "ls-lint-rules", "open", "prune", "update"].map(
    (word) => `mod ${word}`,
  ),
  ...["add-label", "info", "list", "resolve"].map((word) => `registry commit ${word}`),
  ...["archive", "info", "list", "unarchive"].map((word) => `registry label ${word}`),
  "registry module update",
];
/** Strop refuses these by name. */
const LEFT_OUT = { curl: ["--http3"], "lsp serve": ["--debug-address"] };
/** So many words in a row are not the same by chance. */
const BORROWED_WORDS = 7;

const tools = { strop: TOOLS.strop, buf: process.argv[2] ? [process.argv[2]] : TOOLS.buf };
if (!process.argv[2]) installReferences();

const problems = [];
const counts = { commands: 0, flags: 0 };
for (const top of ["", ...HIDDEN]) walk(top);
for (const problem of problems) console.log(problem);
console.log(`${counts.commands} commands and groups with ${counts.flags} flags; ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;

function walk(name) {
  const theirs = run("buf", name, "--help").stdout;
  const ours = run("strop", name, "--help");
  counts.commands++;
  if (ours.status !== 0) problems.push(`${name}: missing`);
  else for (const problem of differences(name, theirs, ours.stdout)) problems.push(`${name}: ${problem}`);
  const listed = /^Available Commands:\n(.*?)\n\n/ms.exec(theirs)?.[1] ?? "";
  for (const [, word] of listed.matchAll(/^ {2}(\S+)/gm)) {
    if (word !== "help" && !UNSTABLE.includes(word)) walk(`${name} ${word}`.trim());
  }
}

function* differences(name, theirs, ours) {
  const ourFlags = flagsIn(ours);
  for (const [flag, { short, takesValue }] of flagsIn(theirs)) {
    counts.flags++;
    const own = ourFlags.get(flag);
    if (LEFT_OUT[name]?.includes(flag)) {
      const { status, stderr } = run("strop", name, `${flag}=true`);
      if (status !== 1 || !stderr.includes(flag) || /unknown/.test(stderr)) yield `${flag} is not refused by name`;
    } else if (!own) yield `${flag} is missing`;
    else if (short && own.short !== short) yield `${flag} lacks its short form ${short}`;
    else if (own.takesValue !== takesValue) yield `${flag} ${takesValue ? "takes no value" : "needs a value"}`;
  }
  const [theirSummary] = theirs.replace(/^Command .*\n/, "").split("\n");
  if (words(ours.split("\n\n")[1]).join() === words(theirSummary).join()) yield "it has buf's summary";
  const theirText = words(theirs.replace(/^ *(buf|\$) .*/gm, "")).join(" ");
  const ourWords = words(ours);
  const runs = ourWords.slice(BORROWED_WORDS - 1).map((_, at) => ourWords.slice(at, at + BORROWED_WORDS).join(" "));
  const borrowed = runs.find((phrase) => theirText.includes(phrase));
  if (borrowed) yield `it has buf's words "${borrowed}"`;
}

function flagsIn(help) {
  const lines = help.slice(help.search(/^(Global )?Flags:/im)).matchAll(/^(?: {2}(-\w), | {2}| {6})(--[\w-]+)( \S)?/gm);
  return new Map([...lines].map(([, short, flag, value]) => [flag, { short, takesValue: value !== undefined }]));
}

/** Those of sentences, and not the names of flags and files, or the lists of their values. */
function words(text) {
  const prose = text.replace(/--[\w-]+|\w+(?:\.\w+)+|\[.*?\]|<.*?>|(?:[\w-]+,\s*){3,}/g, " ");
  return prose.toLowerCase().match(/[a-z]+/g) ?? [];
}

function run(tool, name, argument) {
  const [program, ...before] = tools[tool];
  const args = [...before, ...name.split(" ").filter(Boolean), argument];
  return spawnSync(program, args, { encoding: "utf8", env: isolatedEnv(tmpdir()), timeout: 60_000 });
}
