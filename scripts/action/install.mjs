// Builds the command alone, in a copy of the sources, and keeps only what it needs to run.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npmInstall, UNBUNDLED } from "../npm.mjs";
import { root } from "../paths.mjs";
import { BUILD_INPUTS } from "../stamp.mjs";
import { builtFolder, temporaryFolder } from "./folders.mjs";

const BUILD_TOOLS = ["esbuild", "protoc"];

function buildIn(copy) {
  for (const name of [...BUILD_INPUTS, "fixtures"]) cpSync(join(root, name), join(copy, name), { recursive: true });
  // npm keeps to the lock, and leaves out whatever the manifest no longer asks for.
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const devDependencies = Object.fromEntries(BUILD_TOOLS.map((name) => [name, manifest.devDependencies[name]]));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, devDependencies }));
  npmInstall(copy, "--include=dev", "--no-save");
  execFileSync(process.execPath, [join(copy, "scripts/build.mjs"), "--no-library"], { stdio: "inherit" });
}

function install(folder) {
  const copy = mkdtempSync(join(temporaryFolder, "strop-build-"));
  buildIn(copy);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  // `dist` goes last, as it is the sign of a finished build.
  for (const name of [...UNBUNDLED.map((name) => `node_modules/${name}`), "dist"]) {
    renameSync(join(copy, name), join(folder, name));
  }
  rmSync(copy, { recursive: true });
}

if (builtFolder() === root) await import("../setup.mjs");
else if (!existsSync(join(builtFolder(), "dist"))) install(builtFolder());
