// Writes docs/rules and docs/commands.md from the rules and the commands themselves. Run it with `npm run docs`.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleSource } from "./bundle-source.mjs";
import { root } from "./paths.mjs";

const { rulePages } = await import(await bundleSource("scripts/rule-pages.mjs"));
const { commandPage } = await import(await bundleSource("scripts/command-page.mjs"));

const pages = rulePages();
const folder = join(root, "docs/rules");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of pages) writeFileSync(join(folder, name), text);
writeFileSync(join(root, "docs/commands.md"), await commandPage());
