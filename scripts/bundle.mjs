// The command ships as two scripts, which launcher.cjs loads with saved bytecode. ES modules allow neither that nor
// a start without Node's module loader. What the source imports with `await import()` still runs only on demand.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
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

/** Packages that a plain `lint` or `build` does not need. Merely loading them would add a fifth to a small run. */
const EXTRAS =
  /^(@bufbuild\/|@connectrpc\/|@hpcc-js\/|tar\/|picomatch\/|(chokidar|diff|fflate|simple-git|socks|yauzl)$)/;

/** Leaves the extras out, and notes each one's file in `files`, by the name that the launcher will be asked for. */
function withoutExtras(files) {
  return {
    name: "without-extras",
    setup({ onResolve, resolve }) {
      onResolve({ filter: EXTRAS }, async ({ path, importer, resolveDir }) => {
        // The look-up below comes here too, without an importer.
        if (importer === "") return undefined;
        const found = await resolve(path, { kind: "import-statement", resolveDir });
        // The CEL package's entry sets up its evaluator, which takes longer than linting most workspaces.
        const isCelParser = path === "@bufbuild/cel" && importer === join(root, "src/lint/protovalidate/cel/parse.ts");
        const name = `extra:${path}${isCelParser ? "/parse" : ""}`;
        files.set(name, isCelParser ? join(dirname(found.path), "parse.js") : found.path);
        return { path: name, external: true, sideEffects: false };
      });
    },
  };
}

/** Each script is a function of `require` and `exports`. */
async function bundleScript(options) {
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    write: false,
    bundle: true,
    metafile: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    external: UNBUNDLED,
    // Names stay, for the stack traces of --debug.
    minifyWhitespace: true,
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

/** Resolves to the paths of the bundled files. */
export async function bundle() {
  const dist = join(root, "dist");
  mkdirSync(dist, { recursive: true });
  const extras = new Map();
  const own = await bundleScript({
    entryPoints: ["src/strop.ts"],
    outfile: "dist/bundle.js",
    plugins: [withoutExtras(extras), commanderWithoutChildProcess],
  });
  const loaders = [...extras]
    .sort()
    .map(([name, file]) => `exports["${name}"] = () => require(${JSON.stringify(file)});`);
  const others = await bundleScript({
    stdin: { contents: loaders.join("\n"), resolveDir: root },
    outfile: "dist/extras.js",
  });
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  // The command tells by its file's name whether it stands in for buf.
  for (const name of ["strop.js", "buf.js"]) {
    writeFileSync(join(dist, name), readFileSync(join(root, "scripts/launcher.cjs")), { mode: 0o755 });
  }
  for (const kind of ["lint", "breaking"]) {
    const program = `#!/usr/bin/env node\nprocess.argv.splice(2, 0, "__protoc", "${kind}");\nrequire("./strop.js");\n`;
    writeFileSync(join(dist, `protoc-gen-strop-${kind}.js`), program, { mode: 0o755 });
  }
  // The command works without bytecode, so a failure here is left for the tests to explain.
  spawnSync(process.execPath, [join(root, "scripts/save-bytecode.cjs")], {
    cwd: join(root, "fixtures/petstore"),
    stdio: "ignore",
  });
  return [...own, ...others];
}
