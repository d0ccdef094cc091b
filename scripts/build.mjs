// Generates the sources that come from dependencies, then bundles the command and the library.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.mjs";
import { generateConfigValidators } from "./config-validators.mjs";
import { bundleLibrary } from "./library.mjs";
import { writeNotices } from "./notices.mjs";
import { root, writeGenerated } from "./paths.mjs";
import { generatePreloadScript } from "./preload-script.mjs";
import { currentStamp, recordBuild } from "./stamp.mjs";
import { generateWellKnownTypes } from "./well-known-types.mjs";

// Taken first, so that an edit during the build leaves it stale.
const stamp = currentStamp();
// Cached results are used only by the build that made them.
writeGenerated("build-id.ts", `export const BUILD_ID: string = "${stamp}";\n`);
generateWellKnownTypes();
generateConfigValidators();
generatePreloadScript();
rmSync(join(root, "dist"), { recursive: true, force: true });
// The GitHub Action runs only the command, and installs no TypeScript.
const [bundled] = await Promise.all([bundle(), process.argv.includes("--no-library") || bundleLibrary()]);
writeNotices(bundled);
recordBuild(stamp);
