// Changes one token of a valid schema at a time, and prints where Strop's accept or reject differs from buf's,
// or its descriptors from protoc's.
// Usage: node bench/mutants.mjs FOLDER [--seed N] [--count N] [--max-bytes N]
// Each folder directly inside FOLDER is a root for imports. Exits 1 when buf and protoc both disagree with Strop.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { parseArgs } from "node:util";
import { bundleSource } from "../scripts/bundle-source.mjs";
import { writeFiles } from "../test/support/files.mjs";
import { installReferences, isolatedEnv, TOOLS } from "./references.mjs";

/** buf is slow to start, so of the mutants that protoc also rejects it sees only the first few with each message. */
const SAMPLES_OF_A_MESSAGE = 2;

const number = (initial) => ({ type: "string", default: String(initial) });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: number(1), count: number(2000), "max-bytes": number(8000) },
});
if (positionals.length !== 1) throw new Error("give one folder of schemas");

installReferences();
const { differenceIn, judgesOf, mutateToken, oneOf, seededPicker } = await import(
  await bundleSource("bench/judges.mjs")
);
const scratch = mkdtempSync(join(tmpdir(), "strop-mutants-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const judge = judgesOf(TOOLS, isolatedEnv(scratch));

function write({ folder, files }, path) {
  writeFiles(folder, { [path]: files[path] });
}

/** The small files under one root that Strop and protoc accept, copied so that they can be changed. */
function schemasIn(name) {
  const source = join(positionals[0], name);
  const paths = readdirSync(source, { recursive: true }).filter((path) => path.endsWith(".proto"));
  const files = Object.fromEntries(paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(source, path))]));
  const root = { name, files, folder: join(scratch, "roots", name) };
  writeFiles(root.folder, files);
  return Object.keys(files)
    .sort()
    .map((path) => ({ ...root, path }))
    .filter(({ path }) => files[path].length <= Number(values["max-bytes"]))
    .filter((schema) => judge.strop(schema) === undefined && judge.protoc(schema) === undefined);
}

const samples = new Map();

function verdictOn(mutant) {
  const errors = { strop: judge.strop(mutant), protoc: judge.protoc(mutant) };
  const ours = errors.strop === undefined ? "accepts" : "rejects";
  const agrees = (tool) => (errors[tool] === undefined) === (errors.strop === undefined);
  if (agrees("protoc")) {
    const difference = ours === "accepts" && differenceIn(mutant);
    if (difference) return { verdict: "accepts, with other descriptors than protoc's", errors: difference };
    const message = errors.strop?.replace(/"[^"]*"|-?\d+|(?<=not |found ).*/g, "");
    samples.set(message, (samples.get(message) ?? 0) + 1);
    if (!message || samples.get(message) > SAMPLES_OF_A_MESSAGE) return { verdict: `${ours}, as protoc does` };
  }
  errors.buf = judge.buf(mutant);
  if (agrees("buf")) return { verdict: `${ours}, as ${agrees("protoc") ? "both do" : "only buf does"}` };
  return { verdict: agrees("protoc") ? `${ours}, as only protoc does` : `${ours} alone`, errors };
}

function changedLine(before, after) {
  const lines = before.split("\n");
  const index = after.split("\n").findIndex((line, at) => line !== lines[at]);
  return `${index + 1}: ${after.split("\n")[index]?.trim()}`;
}

const roots = readdirSync(positionals[0], { withFileTypes: true }).filter((entry) => entry.isDirectory());
const schemas = roots
  .map(({ name }) => name)
  .sort()
  .flatMap(schemasIn);
if (schemas.length === 0) throw new Error("no small valid schema was found");
// A file is chosen as often as it has different words, which favours those that use much of the language.
const lots = schemas.flatMap((schema) => {
  const code = String(schema.files[schema.path]).replace(/\/\/.*/g, "");
  return Array(new Set(code.match(/\b[a-z_]+\b|[^\w\s]/g)).size).fill(schema);
});
const pick = seededPicker(Number(values.seed));
const tally = {};
const seen = new Set();
for (let tries = 0; seen.size < Number(values.count) && tries < 10 * Number(values.count); tries++) {
  const schema = oneOf(lots, pick);
  const { name, path, files } = schema;
  const original = String(files[path]);
  const text = mutateToken(original, pick);
  const place = `${name}/${path}:${changedLine(original, text)}`;
  if (text === original || seen.has(place)) continue;
  seen.add(place);
  const mutant = { ...schema, files: { ...files, [path]: text } };
  write(mutant, path);
  const { verdict, errors } = verdictOn(mutant);
  write(schema, path);
  tally[verdict] = (tally[verdict] ?? 0) + 1;
  if (!errors) continue;
  console.log(`Strop ${verdict}: ${place}`);
  for (const [tool, error] of Object.entries(errors)) if (error !== undefined) console.log(`  ${tool}: ${error}`);
  if (verdict.endsWith("alone")) process.exitCode = 1;
}
console.log(`${seen.size} mutants of ${schemas.length} files`);
for (const [verdict, count] of Object.entries(tally).sort())
  console.log(`${String(count).padStart(7)} Strop ${verdict}`);
