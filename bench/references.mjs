// Installs the pinned tools and corpus into bench/.cache, apart from the project's own dependencies.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npmInstall } from "../scripts/npm.mjs";
import { root } from "../scripts/paths.mjs";

const { platform, arch } = process;
const BUF_PACKAGE = `@bufbuild/buf-${platform}-${platform === "linux" && arch === "arm64" ? "aarch64" : arch}`;
const PROTOC_BINARY = `protoc-${platform === "darwin" ? "osx" : "linux"}-${arch === "arm64" ? "aarch_64" : "x86_64"}`;
const PINS = { [BUF_PACKAGE]: "1.76.0", "google-proto-files": "5.0.3", protoc: "36.2.0" };

const cache = join(root, "bench/.cache");
const modules = join(cache, "node_modules");

/** Native binaries, so that no launcher script is counted against them. */
export const TOOLS = {
  strop: [process.execPath, join(root, "dist/strop.js")],
  node: [process.execPath, join(cache, "nothing.cjs")],
  buf: [join(modules, BUF_PACKAGE, "bin/buf")],
  protoc: [join(modules, "protoc/bin", PROTOC_BINARY), `-I${join(modules, "protoc/include")}`],
};

export const googleProtoFiles = join(modules, "google-proto-files");

export function installReferences() {
  const manifest = JSON.stringify({ private: true, dependencies: PINS });
  const installed = join(cache, "installed");
  mkdirSync(cache, { recursive: true });
  writeFileSync(TOOLS.node[1], "");
  if (existsSync(installed) && readFileSync(installed, "utf8") === manifest) return;
  writeFileSync(join(cache, "package.json"), manifest);
  npmInstall(cache);
  writeFileSync(installed, manifest);
}

/** No cache, no credentials, and no route out but a closed loopback port. */
export function isolatedEnv(home) {
  const closed = "http://127.0.0.1:9";
  return {
    PATH: process.env.PATH,
    HOME: home,
    BUF_CACHE_DIR: join(home, "cache"),
    BUF_CONFIG_DIR: join(home, "config"),
    HTTP_PROXY: closed,
    HTTPS_PROXY: closed,
  };
}
