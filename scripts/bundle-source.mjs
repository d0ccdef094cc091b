import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "./paths.mjs";

/** Node 20 cannot import TypeScript, so a script gets it as a bundle made on the spot. Resolves to the bundle's URL. */
export async function bundleSource(entry) {
  const outfile = join(root, ".cache", `${parse(entry).name}.mjs`);
  await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    sourcemap: true,
  });
  return pathToFileURL(outfile);
}
