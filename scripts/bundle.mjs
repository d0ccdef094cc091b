// The command ships as three scripts, which launcher.cjs loads with saved bytecode. ES modules allow neither that nor
// a start without Node's module loader. What the source imports with `await import()` still runs only on demand.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { UNBUNDLED } from "./npm.mjs";
import { root } from "./paths.mjs";

/** commander loads child_process, and with it Node's networking, for a feature that Strop does not use. */
const commanderWithoutChildProcess = {
  name: "commander-without-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander[\\/]/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** Loading node:crypto takes a twentieth of a small run, which hashes nothing. So it waits for its first use. */
const cryptoOnDemand = {
  name: "crypto-on-demand",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:crypto$/ }, ({ path, importer }) =>
      importer.startsWith(join(root, "src")) ? { path, namespace: "on-demand" } : undefined,
    );
    onLoad({ filter: /./, namespace: "on-demand" }, () => ({
      contents: `let loaded; const use = (name) => (loaded ??= require("node:crypto"))[name];
        export const createHash = (...args) => use("createHash")(...args);
        export default new Proxy({}, { get: (_, name) => use(name) });`,
    }));
  },
};

/** Packages that the common commands do not need. Merely loading them would add a fifth to a small run. */
const EXTRAS = /^(@bufbuild\/|@connectrpc\/|@hpcc-js\/|tar\/|picomatch\/|(diff|fflate|socks|yauzl)$)/;

/** Leaves the extras out, and notes each one's file in `files`, by the name that the launcher will be asked for. */
function withoutExtras(files) {
  return {
    name: "without-extras",
    setup({ onResolve, resolve }) {
      onResolve({ filter: EXTRAS }, async ({ path, importer, resolveDir }) => {
        // The look-up below comes here too, without an importer. `breaking` needs the small wire reader.
        if (importer === "" || path === "@bufbuild/protobuf/wire") return undefined;
        const found = await resolve(path, { kind: "import-statement", resolveDir });
        // The CEL package's entry sets up its evaluator, which takes longer than linting most workspaces.
        const isCelParser = path === "@bufbuild/cel" && importer === join(root, "src/lint/protovalidate/cel/parse.ts");
        const name = `extras:${path}${isCelParser ? "/parse" : ""}`;
        files.set(name, isCelParser ? join(dirname(found.path), "parse.js") : found.path);
        return { path: name, external: true, sideEffects: false };
      });
    },
  };
}

/** With all that they import statically, these make `common.js`. Its size counts towards every start. */
const COMMON = [
  "strop.ts",
  "commands/breaking.ts",
  "commands/build.ts",
  "commands/check.ts",
  "commands/format.ts",
  "commands/lint.ts",
  "check/compare/base/open.ts",
  "check/report/pretty.ts",
  "check/verdict/baseline/baseline.ts",
  "check/verdict/grades.ts",
  "engine/threads/thread.ts",
  "workspace/deps/resolve.ts",
  "workspace/input/git/open.ts",
  "workspace/open/file-arguments.ts",
].map((path) => `src/${path}`);

/** Divides the files of a whole build, and finds those of each script that the other imports. */
function divide(inputs) {
  // Each script has its own copy of a package's ES modules, since `require` would garble their default exports.
  const isShared = (file) => file.startsWith("src/") || inputs[file]?.format === "cjs";
  const common = new Set(COMMON);
  for (const file of common) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (!external && (kind !== "dynamic-import" || !isShared(path))) common.add(path);
    }
  }
  const scriptOf = (file) => (common.has(file) ? "common" : "rest");
  const crossings = Object.entries(inputs).flatMap(([file, { imports }]) =>
    imports
      .filter(({ path, external }) => !external && scriptOf(path) !== scriptOf(file))
      .filter(({ path }) => !common.has(path) || isShared(path))
      .map(({ path, original }) => ({ key: `${file} ${original}`, script: scriptOf(path), path })),
  );
  return new Map(crossings.map((crossing) => [crossing.key, crossing]));
}

/** Leaves out what a script imports from the other one. */
function withoutOther(script, crossings) {
  return {
    name: "without-other",
    setup({ onResolve }) {
      onResolve({ filter: /./ }, ({ path, importer }) => {
        const crossing = crossings.get(`${slashed(relative(root, importer))} ${path}`);
        if (!crossing || crossing.script === script) return undefined;
        return { path: `${crossing.script}:${crossing.path}`, external: true, sideEffects: false };
      });
    },
  };
}

const slashed = (path) => path.replaceAll("\\", "/");

/** A script that exports a function to load each of these files, by the name that the launcher will be asked for. */
function loadersOf(files, lastLine = "") {
  const lines = [...files].sort().map(([name, file]) => `exports["${name}"] = () => require(${JSON.stringify(file)});`);
  return { contents: [...lines, lastLine].join("\n"), resolveDir: root };
}

const SETTINGS = {
  absWorkingDir: root,
  write: false,
  bundle: true,
  metafile: true,
  platform: "node",
  external: UNBUNDLED,
};

/** Each script is a function of `require` and `exports`. */
async function bundleScript(options) {
  const { metafile, outputFiles } = await build({
    ...SETTINGS,
    format: "cjs",
    target: "node20",
    // Names stay, for the stack traces of --debug.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    // A script run by node:vm has neither import() nor import.meta.
    supported: { "dynamic-import": false },
    logOverride: { "empty-import-meta": "error" },
    banner: { js: '(function (require, exports) { "use strict";' },
    footer: { js: "})" },
    ...options,
  });
  // esbuild leaves regular expressions as they are, and one character past ASCII doubles the script in memory.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  for (const { path, text } of outputFiles) writeFileSync(path, text.replace(/[\x80-\uffff]/g, escaped));
  return Object.keys(metafile.inputs);
}

/** The command works without bytecode, so a failure here is left for the tests to explain. */
function saveBytecode(...command) {
  const options = { cwd: join(root, "fixtures/petstore"), stdio: "ignore" };
  return once(spawn(process.execPath, [join(root, "scripts/save-bytecode.cjs"), ...command], options), "close");
}

/** Resolves to the paths of the bundled files. */
export async function bundle() {
  const dist = join(root, "dist");
  mkdirSync(dist, { recursive: true });
  const extras = new Map();
  const plugins = [withoutExtras(extras), commanderWithoutChildProcess, cryptoOnDemand];
  const { metafile } = await build({ ...SETTINGS, entryPoints: ["src/strop.ts"], format: "esm", plugins });
  const crossings = divide(metafile.inputs);
  const own = ["common", "rest"].map((script) => {
    const asked = [...crossings.values()].filter((crossing) => crossing.script === script);
    const files = new Map(asked.map(({ path }) => [`${script}:${path}`, `./${path}`]));
    return bundleScript({
      stdin: loadersOf(files, script === "common" ? 'require("./src/strop.ts");' : ""),
      outfile: `dist/${script}.js`,
      plugins: [withoutOther(script, crossings), ...plugins],
    });
  });
  const bundled = await Promise.all([...own, bundleScript({ stdin: loadersOf(extras), outfile: "dist/extras.js" })]);
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  // The command tells by its file's name whether it stands in for buf.
  for (const name of ["strop.js", "buf.js"]) {
    writeFileSync(join(dist, name), readFileSync(join(root, "scripts/launcher.cjs")), { mode: 0o755 });
  }
  for (const kind of ["lint", "breaking"]) {
    const program = `#!/usr/bin/env node\nprocess.argv.splice(2, 0, "__protoc", "${kind}");\nrequire("./strop.js");\n`;
    writeFileSync(join(dist, `protoc-gen-strop-${kind}.js`), program, { mode: 0o755 });
  }
  mkdirSync(join(dist, "bytecode"));
  await Promise.all(["breaking", "build", "format", "lint"].map((command) => saveBytecode(command)));
  // Last, or each command would start from it, and save its functions too.
  await saveBytecode();
  return bundled.flat();
}
