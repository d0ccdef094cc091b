// Targets that run whole commands, each in a scratch folder and without a way to any network or program.
import { deepStrictEqual } from "node:assert";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../src/commands/frame/run.js";
import { playRandomEdits } from "../engine/random-edits.js";
import { writeFiles } from "../support/files.mjs";
import { mutateBytes, oneOf } from "./mutators.js";
import { EVERY_DECLARATION } from "./samples.js";

const FILES = {
  ...EVERY_DECLARATION,
  "buf.yaml": "version: v2\n",
  "p/m.proto": 'syntax = "proto3"; package p; message M { string Name = 1; }',
};

export async function inScratch(files, work) {
  const top = realpathSync(mkdtempSync(join(tmpdir(), "strop-fuzz-")));
  const cwd = join(top, "work");
  writeFiles(cwd, files);
  try {
    return await work(cwd, { HOME: top, PATH: "", BUF_CACHE_DIR: join(top, "cache") });
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}

async function command(args, cwd, env) {
  const chunks = [[], []];
  const [stdout, stderr] = chunks.map((list) => ({ write: (data) => void list.push(Buffer.from(data)) }));
  const exit = await run(args, { cwd, env, stdout, stderr, readStdin: async () => Buffer.alloc(0) });
  const printed = chunks.map((list) => Buffer.concat(list).toString("latin1"));
  const bug = /internal error: .*/.exec(printed[1]);
  if (bug) throw new Error(bug[0]);
  return { exit, printed };
}

const LINES = [
  "build . -o out.json#format=json --exclude-imports --type p.M",
  "build --path p --exclude-path p/x.proto -o - --as-file-descriptor-set=true",
  "lint p/m.proto --error-format junit --timeout 1m30s",
  "lint --fix --unsafe-fixes --diff --log-format json",
  "lint --update-baseline --config {version:v1}",
  "breaking --against .#format=dir --exact --limit-to-input-files --statistics",
  "format -d --exit-code -o out --path p",
  "check --skip-format --error-format sarif",
  "ls-files --include-imports --format json",
  "export . -o out --all",
  "convert --type p.M --from -#format=binpb --to -#format=yaml",
  "config ls-lint-rules --version v1 --format json",
  "source edit deprecate --prefix p.M --diff",
  "explain FIELD_NO_DELETE",
];

const PROTOC_LINES = [
  "-I. -I p --include_imports --include_source_info -o out.binpb p/m.proto",
  "--proto_path=x=p:. --retain_options --descriptor_set_out=out.binpb --dependency_out=out.d x/m.proto",
  "--decode=p.M --error_format=msvs --fatal_warnings p/m.proto",
  "--encode p.M p/m.proto",
  "--decode_raw",
];

/** A mutant that could leave the scratch folder, go online or never end is passed over. */
const UNSAFE = /\.\.|(^|[\s=:,@"']|\s-\w)[/\\]|offline|watch/;

function lineSample(content, start) {
  const runLine = (mutant) =>
    UNSAFE.test(String(mutant))
      ? undefined
      : inScratch(FILES, (cwd, env) => command([...start, ...String(mutant).split(/\s+/)], cwd, env));
  return { content, run: runLine };
}

/** With fewer files there is no cache. */
const FILLERS = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}.proto`, ""]));

/** The mutant is a schema. An answer from a damaged cache must be the one that filled it. */
function cacheSample(content) {
  async function damage(mutant, pick, cwd, env) {
    writeFileSync(join(cwd, "p/m.proto"), mutant);
    const args = oneOf([["lint"], ["build", "-o", "-"], ["format"], ["check"]], pick);
    const expected = await command(args, cwd, env);
    const folder = join(env.BUF_CACHE_DIR, "strop/results");
    const entries = readdirSync(folder).map((name) => join(folder, name));
    const other = readFileSync(oneOf(entries, pick));
    writeFileSync(oneOf(entries, pick), pick(4) ? mutateBytes(other, pick) : other);
    deepStrictEqual(await command(args, cwd, env), expected);
  }
  return {
    content,
    run: (mutant, pick) => inScratch({ ...FILES, ...FILLERS }, (cwd, env) => damage(mutant, pick, cwd, env)),
  };
}

export const COMMAND_TARGETS = {
  "command-line": () => LINES.map((line) => lineSample(line, ["--offline"])),
  protoc: () => PROTOC_LINES.map((line) => lineSample(line, ["protoc"])),
  cache: () => [cacheSample(FILES["p/m.proto"])],
  // Its edits come from the seed alone.
  engine: () => [
    { content: "", run: (_, pick) => inScratch({}, (cwd, env) => playRandomEdits(pick, 12, cwd, env.BUF_CACHE_DIR)) },
  ],
};
