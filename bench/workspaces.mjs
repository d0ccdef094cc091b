// Each function fills an empty folder with a workspace.
import { execFileSync } from "node:child_process";
import { appendFileSync, copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { googleProtoFiles } from "./references.mjs";

export function protoFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".proto"))
    .sort();
}

function copyGoogleFiles(folder, isWanted) {
  for (const path of protoFiles(googleProtoFiles).filter(isWanted)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(join(googleProtoFiles, path), join(folder, path));
  }
  writeFileSync(join(folder, "buf.yaml"), "version: v2\n");
}

export function googleapis(folder) {
  copyGoogleFiles(folder, (path) => !/^(google\/protobuf|gapic|node_modules)\//.test(path));
}

/** googleapis is committed on main, and then a field of one service is renumbered in the work tree. */
export function googleapisWithOneChange(folder) {
  googleapis(folder);
  const settings = ["user.name=bench", "user.email=bench@example.com", "commit.gpgSign=false", "gc.auto=0"];
  const git = (...args) => execFileSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], { cwd: folder });
  git("init", "--quiet", "--initial-branch=main");
  git("add", "--all", "--force");
  git("commit", "--quiet", "--no-verify", "--message=googleapis");
  // Packed, as a clone is.
  git("repack", "-a", "-d", "--quiet");
  const path = join(folder, "google/pubsub/v1/pubsub.proto");
  writeFileSync(path, readFileSync(path, "utf8").replace("string message_id = 3;", "string message_id = 30;"));
}

/** One large API in two versions, with the common files that it imports. */
export function aiPlatform(folder) {
  copyGoogleFiles(folder, (path) => /^google\/(cloud\/aiplatform|api|logging\/type|longrunning|rpc|type)\//.test(path));
}

/** The files directly in some folders, and all that they import. */
function withImports(...folders) {
  const paths = new Set(
    folders.flatMap((each) => protoFiles(join(googleProtoFiles, each)).map((name) => `${each}/${name}`)),
  );
  for (const path of paths) {
    const text = readFileSync(join(googleProtoFiles, path), "utf8");
    for (const [, imported] of text.matchAll(/^import (?:public )?"(?!google\/protobuf\/)(.*)"/gm)) paths.add(imported);
  }
  return paths;
}

/** `head` is the workspace. In `old`, each of its files has one more message. */
function twoVersions(folder, paths) {
  for (const version of ["head", "old"]) copyGoogleFiles(join(folder, version), (path) => paths.has(path));
  for (const [index, path] of [...paths].entries())
    appendFileSync(join(folder, "old", path), `message Old${index} {}\n`);
}

/** 11 files, 108 KB. */
export function small(folder) {
  twoVersions(folder, withImports("google/cloud/redis/v1"));
}

/** 64 files, 736 KB. */
export function medium(folder) {
  twoVersions(folder, withImports("google/cloud/dialogflow/v2", "google/maps/weather/v1"));
}

function importsOf(path) {
  const statements = readFileSync(join(googleProtoFiles, path), "utf8").matchAll(/^import "(.*)";/gm);
  return [...statements].map(([, imported]) => imported).filter((imported) => !imported.startsWith("google/protobuf/"));
}

/** Many folders with few files each, as a company's own APIs have. */
export function smallApis(folder) {
  const all = protoFiles(googleProtoFiles);
  const isCommon = (path) => /^google\/(api|iam|longrunning|rpc|type)\//.test(path);
  const apis = [...new Set(all.map(dirname))]
    .filter((api) => /^google\/cloud\/\w+\/v1$/.test(api))
    .map((api) => all.filter((path) => dirname(path) === api))
    .filter(
      (paths) => paths.length <= 3 && paths.flatMap(importsOf).every((path) => isCommon(path) || paths.includes(path)),
    );
  const isSmall = (path) => statSync(join(googleProtoFiles, path)).size < 40_000;
  const wanted = new Set(
    apis
      .filter((paths) => paths.every(isSmall))
      .slice(0, 28)
      .flat(),
  );
  for (const path of wanted) for (const imported of importsOf(path)) wanted.add(imported);
  copyGoogleFiles(folder, (path) => wanted.has(path));
}
