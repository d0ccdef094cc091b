// The facts of a program whose reads cannot be observed.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "../../config/gen/gen-config.js";
import { listEntries } from "../../system/disk-paths.js";
import { quietly } from "../../system/errors.js";
import type { PluginRequest, PluginRun } from "../plugin.js";
import { type Fact, factOf } from "./facts.js";

/** Go programs that read nothing but their request. A binary names its main package among its build settings. */
const SELF_CONTAINED = [
  "google.golang.org/protobuf/cmd/protoc-gen-go",
  "google.golang.org/grpc/cmd/protoc-gen-go-grpc",
  "connectrpc.com/connect/cmd/protoc-gen-connect-go",
  "github.com/golang/protobuf/protoc-gen-go",
];

/** Nothing for a program that may run or read anything, unless strop.yaml vouches for it. */
export function programFacts(command: Command, requests: readonly PluginRequest[], run: PluginRun): Fact[] | undefined {
  if (!run.cache) return undefined;
  if (run.cache.vouched) return vouchedFacts(command, requests, run);
  const fact = factOf("content", command[0]);
  return command.length === 1 && isSelfContained(command[0]) ? [fact] : undefined;
}

/** What strop.yaml lists, and each file that the command or an option names. */
export function vouchedFacts(command: Command, requests: readonly PluginRequest[], { cache, cwd }: PluginRun): Fact[] {
  if (!cache?.vouched) return [];
  const words = [...command, ...(requests[0]?.parameter.split(/[,=:]/) ?? [])];
  const named = words.map((word) => resolve(cwd, word)).filter((path) => statsOf(path)?.isFile());
  return [...named, ...cache.vouched.flatMap(withAllBelow)].map((path) => factOf("content", path));
}

function isSelfContained(program: string): boolean {
  const binary = quietly(() => readFileSync(program));
  if (!binary?.includes("\xff Go buildinf:", 0, "latin1")) return false;
  return SELF_CONTAINED.some((main) => binary.includes(`path\t${main}\n`));
}

function withAllBelow(path: string): string[] {
  return [path, ...(statsOf(path)?.isDirectory() ? listEntries(path).map((entry) => entry.path) : [])];
}

function statsOf(path: string): ReturnType<typeof statSync> {
  return path.includes("\0") ? undefined : quietly(() => statSync(path));
}
