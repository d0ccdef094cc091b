import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const manifest = createRequire(import.meta.url).resolve("protoc/package.json");

/** A script for Node, which runs the real protoc. */
export const protocScript = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.protoc);
