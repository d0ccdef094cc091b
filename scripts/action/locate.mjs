// The action's first step: names what the cache steps restore and save.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../paths.mjs";
import { buildKey, builtFolder, resultsFolder } from "./folders.mjs";
import { input } from "./inputs.mjs";
import { setIn } from "./runner.mjs";

const key = buildKey();
const subject = JSON.stringify([process.env.GITHUB_JOB, input("working-directory"), input("input")]);
// The cache warns of a folder that does not exist.
mkdirSync(resultsFolder(), { recursive: true });
setIn("GITHUB_OUTPUT", {
  "needs-build": String(builtFolder() !== root && !existsSync(join(builtFolder(), "dist"))),
  "build-key": `strop-build-${key}`,
  "build-folder": builtFolder(),
  "results-key": `strop-results-${key}-${createHash("sha256").update(subject).digest("hex").slice(0, 16)}`,
  "results-folder": resultsFolder(),
});
