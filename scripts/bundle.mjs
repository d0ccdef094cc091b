// The command ships as one script, which launcher.cjs loads with saved bytecode. ES modules allow neither that nor
// a start without Node's module loader. What the source imports with `await import()` still runs only on demand.
import { spawnSync } from "node:child_process";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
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

/** The CEL package's entry sets up its evaluator, which takes longer than linting most workspaces with its parser. */
const celParserAlone = {
  name: "cel-parser-alone",
  setup({ onResolve }) {
    onResolve({ filter: /^@bufbuild\/cel$/ }, ({ importer }) =>
      importer === join(root, "src/lint/protovalidate/cel/parse.ts")
        ? { path: realpathSync(join(root, "node_modules/@bufbuild/cel/dist/esm/parse.js")) }
        : undefined,
    );
  },
};

/** Resolves to the paths of the bundled files. */
export async function bundle() {
  const dist = join(root, "dist");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["src/strop.ts"],
    outfile: "dist/bundle.js",
    bundle: true,
    metafile: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    // jiti needs a real import(), and only custom rules need its 2 MB.
    external: ["jiti"],
    // Names stay, for the stack traces of --debug.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    // A script run by node:vm has neither import() nor import.meta.
    supported: { "dynamic-import": false },
    logOverride: { "empty-import-meta": "error" },
    banner: { js: '(function (require) { "use strict";' },
    footer: { js: "})" },
    plugins: [celParserAlone, commanderWithoutChildProcess],
  });
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(join(dist, "strop.js"), readFileSync(join(root, "scripts/launcher.cjs")), { mode: 0o755 });
  for (const kind of ["lint", "breaking"]) {
    const program = `#!/usr/bin/env node\nprocess.argv.splice(2, 0, "__protoc", "${kind}");\nrequire("./strop.js");\n`;
    writeFileSync(join(dist, `protoc-gen-strop-${kind}.js`), program, { mode: 0o755 });
  }
  // The command works without bytecode, so a failure here is left for the tests to explain.
  spawnSync(process.execPath, [join(root, "scripts/save-bytecode.cjs")], {
    cwd: join(root, "fixtures/petstore"),
    stdio: "ignore",
  });
  return Object.keys(metafile.inputs);
}
