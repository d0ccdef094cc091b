// Each function fills an empty folder with a workspace.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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

/** Two services with what they import: custom options, well-known types and long comments, as real APIs have. */
const TEN_FILES = new Set([
  "google/api/annotations.proto",
  "google/api/client.proto",
  "google/api/field_behavior.proto",
  "google/api/http.proto",
  "google/api/launch_stage.proto",
  "google/api/resource.proto",
  "google/example/library/v1/library.proto",
  "google/longrunning/operations.proto",
  "google/rpc/code.proto",
  "google/rpc/status.proto",
]);

export function small(folder) {
  copyGoogleFiles(folder, (path) => TEN_FILES.has(path));
}
