// The library ships as ES modules that import their dependencies, so its descriptors come from the user's own
// @bufbuild/protobuf, and other bundlers can read it.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { root } from "./paths.mjs";

/** The only files whose types are published. They may import types from nowhere else in src. */
const PUBLIC_FILES = [
  "library/index.ts",
  "library/types.ts",
  "check/custom/define-rule.ts",
  "check/custom/elements.ts",
];

export async function bundleLibrary() {
  await Promise.all([writeDeclarations(), writeModules()]);
  writeFileSync(join(root, "dist/library/package.json"), '{ "type": "module" }\n');
}

function writeModules() {
  return build({
    absWorkingDir: root,
    entryPoints: ["src/library/index.ts"],
    outdir: "dist/library",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20",
  });
}

/** Each file is read alone, which takes a fraction of the time that checking the project does. */
function writeDeclarations() {
  const flags = "--ignoreConfig --noResolve --noCheck --declaration --emitDeclarationOnly --module nodenext --strict";
  const folders = ["--rootDir", "src", "--outDir", "dist/library/types"];
  const files = PUBLIC_FILES.map((path) => `src/${path}`);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  return promisify(execFile)(process.execPath, [tsc, ...flags.split(" "), ...folders, ...files], { cwd: root });
}
