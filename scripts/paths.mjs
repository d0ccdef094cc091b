import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function writeGenerated(name, text) {
  const folder = join(root, "src/generated");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), `// Written by npm run build. Do not edit.\n${text}`);
}
