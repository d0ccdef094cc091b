// The code that Strop preloads into Node plugins travels as text, so that the command and the library both have it.
import { buildSync } from "esbuild";
import { root, writeGenerated } from "./paths.mjs";

export function generatePreloadScript() {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: ["src/generate/node/preload/main.ts"],
    write: false,
    bundle: true,
    minify: true,
    format: "cjs",
    platform: "node",
    // A plugin may be run by an older Node than Strop is.
    target: "node16",
  });
  writeGenerated(
    "preload-script.ts",
    `export const PRELOAD_SCRIPT: string = ${JSON.stringify(outputFiles[0].text)};\n`,
  );
}
