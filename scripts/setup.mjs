// Installs and builds whatever is missing or stale. It runs before any dependency exists, so it imports none.
import { isInstalled, npmInstall } from "./npm.mjs";
import { root } from "./paths.mjs";
import { isBuilt } from "./stamp.mjs";

if (!isInstalled()) npmInstall(root, "--include=dev", "--no-save");
if (!isBuilt()) await import("./build.mjs");
