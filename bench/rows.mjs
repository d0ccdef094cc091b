// The benchmark's rows. A row has:
//   workspace  fills the folder that the tools run in
//   folder     the one in it to run in, if any
//   args       the arguments of Strop and buf, given a folder for output
//   protoc     protoc's, if it can do the same work
//   exit       the exit code to expect, if not 0
//   floor      also times Node doing nothing
//   result     reads the output that Strop and buf must agree on
//   edit       a change to one file, which is timed after a run on the unchanged workspace has filled the cache
//   isWatched  times Strop's round of --watch after the edit, in place of a new process
//   measure    takes the place of running one command, and gives seconds for each of the row's `parts`
//   isAlone    leaves buf out, where it would take many minutes
//   runs       how many runs the median is taken from
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/paths.mjs";
import { measureEditor } from "./editor.mjs";
import { findingsOnOneLine, manyFiles, manyModules, oneFile, publicChain } from "./generated.mjs";
import { orders } from "./messages.mjs";
import { convertedMessage, findings, formattedSchemas, generatedCode, image, references } from "./results.mjs";
import {
  aiPlatform,
  googleapis,
  googleapisWithOneChange,
  medium,
  protoFiles,
  small,
  smallApis,
} from "./workspaces.mjs";

const build = {
  args: (out) => ["build", "-o", join(out, "image.binpb")],
  protoc(out, workspace) {
    const list = join(out, "files");
    writeFileSync(list, protoFiles(workspace).join("\n"));
    return ["-I.", "--include_imports", "--include_source_info", `-o${join(out, "image.binpb")}`, `@${list}`];
  },
  result: image,
};

const lint = { args: () => ["lint", "--error-format=json"], exit: 100, result: findings };

const breaking = {
  args: () => ["breaking", "--against", ".git#branch=main", "--error-format=json"],
  exit: 100,
  result: findings,
};

const protocGenEs = [process.execPath, join(root, "node_modules/@bufbuild/protoc-gen-es/bin/protoc-gen-es")];
const generate = (strategy) => {
  const template = { version: "v2", plugins: [{ local: protocGenEs, out: "gen", opt: "target=ts", strategy }] };
  return { args: (out) => ["generate", "--template", JSON.stringify(template), "-o", out], result: generatedCode };
};
const generateFolders = { workspace: smallApis, runs: 3, ...generate("directory") };
const apiEdit = {
  path: "google/cloud/billing/v1/cloud_billing.proto",
  from: "bool open = 2",
  to: "bool is_open = 2",
};

const editor = { measure: measureEditor, parts: ["findings", "references", "edit"], result: references };

const format = { args: (out) => ["format", "-o", out], result: formattedSchemas };

const breakingOld = { ...breaking, args: () => ["breaking", "--against", "../old", "--error-format=json"] };
const sizeRows = [small, medium].flatMap((workspace) =>
  Object.entries({ build, lint, breaking: breakingOld, format }).map(([name, work]) => ({
    name: `${workspace.name}-${name}`,
    workspace,
    folder: "head",
    runs: 21,
    floor: work === build,
    ...work,
  })),
);

const fieldEdit = (to) => ({ path: "google/pubsub/v1/pubsub.proto", from: "string message_id = 3;", to });
const retyping = fieldEdit("bytes messageId = 3;");
const comment = { path: "google/api/annotations.proto", from: "package ", to: "// One more line.\npackage " };
const warmRows = Object.entries({
  lint: { ...lint, edit: retyping },
  "lint-comment": { ...lint, edit: comment },
  "lint-error": { ...lint, edit: fieldEdit("Missing message_id = 3;") },
  build: { ...build, protoc: undefined, edit: retyping },
  breaking: { ...breaking, workspace: googleapisWithOneChange, edit: { ...retyping, from: "string message_id = 30;" } },
}).map(([name, work]) => ({ name: `warm-${name}`, workspace: googleapis, runs: 1, ...work }));

const SCALES = {
  "1k-files": (folder) => manyFiles(folder, 1000),
  "10k-files": (folder) => manyFiles(folder, 10_000),
  "2mb-file": (folder) => oneFile(folder, 2e6),
  "20mb-file": (folder) => oneFile(folder, 20e6),
};
const scaleRows = Object.entries({ build: { ...build, protoc: undefined }, lint }).flatMap(([workName, work]) =>
  Object.entries(SCALES).map(([size, workspace]) => ({
    name: `scale-${workName}-${size}`,
    workspace,
    runs: 1,
    ...work,
  })),
);

/** Shapes in which work tends to grow with the square of the size. */
const SHAPES = {
  "100-modules": (folder) => manyModules(folder, 100),
  "1k-modules": (folder) => manyModules(folder, 1000),
  "1k-on-a-line": (folder) => findingsOnOneLine(folder, 1000),
  "10k-on-a-line": (folder) => findingsOnOneLine(folder, 10_000),
  "100-public": (folder) => publicChain(folder, 100),
  "1k-public": (folder) => publicChain(folder, 1000),
};
const shapeRows = Object.entries(SHAPES).map(([size, workspace]) => ({
  name: `shape-${size}`,
  workspace,
  runs: 1,
  isAlone: size === "1k-modules" || size === "10k-on-a-line",
  ...lint,
}));

const convertRows = ["binpb-json", "json-binpb", "binpb-txtpb", "txtpb-binpb"].map((pair) => {
  const [from, to] = pair.split("-");
  const args = (out) => [
    "convert",
    "--type=shop.Orders",
    `--from=message.${from}`,
    `--to=${join(out, `message.${to}`)}`,
  ];
  return { name: `convert-${pair}`, workspace: orders, runs: 5, args, result: convertedMessage(to) };
});

export const ROWS = [
  ...sizeRows,
  { name: "generate", workspace: aiPlatform, runs: 3, ...generate("all") },
  { name: "generate-folders", ...generateFolders },
  { name: "generate-folders-edit", edit: apiEdit, ...generateFolders },
  { name: "googleapis-build", workspace: googleapis, runs: 1, ...build },
  { name: "googleapis-lint", workspace: googleapis, runs: 1, ...lint },
  { name: "googleapis-breaking", workspace: googleapisWithOneChange, runs: 1, ...breaking },
  { name: "googleapis-format", workspace: googleapis, runs: 1, ...format },
  ...convertRows,
  ...warmRows,
  { name: "watch-lint", workspace: googleapis, runs: 1, ...lint, edit: retyping, isWatched: true },
  { name: "editor", workspace: googleapis, runs: 1, ...editor },
  ...scaleRows,
  ...shapeRows,
];
