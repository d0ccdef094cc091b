import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const generated = join(root, "src/generated");

export function writeGenerated(name, text) {
  mkdirSync(generated, { recursive: true });
  writeFileSync(join(generated, name), `// Written by npm run build. Do not edit.\n${text}`);
}
