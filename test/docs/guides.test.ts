// Runs the commands of the README and the guides in order. Each must succeed, or print what the page shows.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/commands/frame/run.js";
import { capture, strop, workspace } from "../support/cli.js";
import { filesIn, writeFiles } from "../support/files.mjs";
import { gitEnv, Repo } from "../support/git.js";
import { BIN } from "../support/process.js";
import { protocScript } from "../support/protoc.js";
import { blocksIn, commandsIn, configNameOf, textOf, wordsOf } from "./pages.js";

/** These need the network or another program, or would run this test again. */
const NOT_RUN = /^(npm install|npm test|cd editors\/vscode|code|bazel)\b/;
const ENV = { ...gitEnv, PATH: [resolve("node_modules/.bin"), process.env.PATH].join(delimiter), NO_COLOR: "1" };
const PETSTORE = filesIn("fixtures/petstore");
const SCHEMAS = Object.fromEntries(Object.entries(PETSTORE).filter(([path]) => path.endsWith(".proto")));
const ORDER = "proto/petstore/store/v1/order.proto";
const RETYPED = PETSTORE[ORDER].replace("int64 price_cents", "string price_cents");

/** Where the reader of a page is, from its start or from one of its headings on. */
const SETTINGS = {
  "README.md": () => branch(PETSTORE, RETYPED.replace(/^}/m, "  string customerID = 6;\n}")),
  "README.md#In your project": () => workspace(SCHEMAS),
  "docs/start.md": () => workspace(SCHEMAS),
  "docs/switch-from-buf.md": () => branch(PETSTORE, PETSTORE[ORDER].replace(/^}/m, "  string note = 6;\n}")),
  "docs/switch-from-protoc.md": () => workspace(PETSTORE),
  "docs/ci.md": async () => {
    const cwd = branch(PETSTORE, PETSTORE[ORDER].replace("one pet", "a pet"));
    await strop(["generate"], { cwd, env: ENV });
    return cwd;
  },
  "docs/editors.md": () => workspace(),
  "docs/teams.md": () => {
    const v1 = { "buf.work.yaml": "version: v1\ndirectories: [proto]\n", "proto/buf.yaml": "version: v1\n" };
    return branch({ ...SCHEMAS, ...v1 }, RETYPED.replace("import", 'import "google/protobuf/any.proto";\nimport'));
  },
};

/** A repository whose branch has changed order.proto since the last release. */
function branch(released, order) {
  const repo = Repo.create(released);
  repo.git("tag", "v1.0.0");
  repo.git("checkout", "-b", "change");
  repo.commit({ [ORDER]: order });
  return repo.path;
}

/** `output` has both streams, as a terminal shows them. */
async function runStrop(name, args, { cwd, home }) {
  const screen = capture(true);
  const exit = await run(args, {
    cwd,
    env: { ...ENV, HOME: home },
    script: join(dirname(BIN), `${name}.js`),
    stdout: screen,
    // Without a terminal, so that a slow machine shows no progress line.
    stderr: { write: screen.write },
    readStdin: async () => Buffer.alloc(0),
  });
  return { exit, output: screen.bytes().toString() };
}

function runProtoc(args, { cwd, home }) {
  const plugins = ["lint", "breaking"]
    .map((kind) => `protoc-gen-strop-${kind}`)
    .map((name) => `--plugin=${name}=${join(dirname(BIN), `${name}.js`)}`);
  const options = { cwd, env: { ...ENV, HOME: home }, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, [protocScript, ...plugins, ...args], options);
  return { exit: status, output: stderr };
}

function runLine(line, place) {
  const [program, ...args] = wordsOf(line.replace(/^npx /, "").replace(/\$CI_\w+/, "main")).map((word) =>
    word.replace(/^~/, place.home),
  );
  if (line.startsWith("npm start -- ")) return runStrop("strop", args.slice(2), { ...place, cwd: process.cwd() });
  if (program === "strop" || program === "buf") return runStrop(program, args, place);
  if (program === "protoc") return runProtoc(args, place);
  if (program !== "mkdir") throw new Error(`this test cannot run: ${line}`);
  mkdirSync(join(place.cwd, ...args));
  return { exit: 0, output: "" };
}

const GUIDES = [...textOf("README.md").matchAll(/^- \[.*\]\((docs\/.*\.md)\)$/gm)].map(([, page]) => page);

test("the README leads to the guides", () => {
  expect(GUIDES).toEqual(Object.keys(SETTINGS).filter((page) => page.startsWith("docs/")));
});

test.each(["README.md", ...GUIDES])("%s", async (page) => {
  const place = { cwd: await SETTINGS[page](), home: workspace() };
  const shown = [];
  for (const section of textOf(page).split(/^## /m)) {
    place.cwd = (await SETTINGS[`${page}#${section.split("\n")[0]}`]?.()) ?? place.cwd;
    for (const block of blocksIn(section)) {
      if (configNameOf(block)) writeFiles(place.cwd, { [configNameOf(block)]: block.code });
      for (const { line, output } of commandsIn(block)) {
        shown.push(line);
        if (NOT_RUN.test(line)) continue;
        const result = await runLine(line, place);
        if (output === undefined) expect(result.exit, `${line}\n${result.output}`).toBe(0);
        else expect(result.output, line).toBe(output);
      }
    }
  }
  expect(shown).not.toEqual([]);
});
