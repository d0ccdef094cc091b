// Writes docs/rules from the rules themselves. Run it with `npm run docs`.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./paths.mjs";

// Node 20 cannot import TypeScript, so the pages are rendered by a bundle made on the spot.
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["scripts/rule-pages.mjs"],
  bundle: true,
  write: false,
  format: "esm",
  platform: "node",
});
const { rulePages } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const pages = rulePages();
const folder = join(root, "docs/rules");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of pages) writeFileSync(join(folder, name), text);
