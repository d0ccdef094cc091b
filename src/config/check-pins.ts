// The pins of check plugins and policies in buf.lock. Only the commands that need them read them.
import type { SourceFile } from "../compiler/source/source-file.js";
import {
  CHECK_DIGEST_TYPES,
  type CheckEntry,
  type CheckKind,
  type Pin,
  readCommit,
  readDigest,
  readLockFile,
} from "./buf-lock.js";
import type { Setting } from "./setting.js";

export interface CheckPins {
  readonly plugins: readonly Pin[];
  readonly policies: readonly Pin[];
  /** By a registry policy's name, or by a local one's path as buf.yaml has it. */
  readonly pluginsOfPolicies: ReadonlyMap<string, readonly Pin[]>;
}

export function readCheckPins(source: SourceFile): CheckPins {
  const file = readLockFile(source);
  const policies = file.get("policies").items();
  return {
    plugins: readPlugins(file.get("plugins")),
    policies: policies.filter(({ value }) => value.commit).map((entry) => readCheckPin(entry, "policy")),
    pluginsOfPolicies: new Map(policies.map((entry) => [entry.value.name ?? "", readPlugins(entry.get("plugins"))])),
  };
}

function readPlugins(list: Setting<readonly CheckEntry[] | undefined>): Pin[] {
  return list.items().map((entry) => readCheckPin(entry, "plugin"));
}

function readCheckPin(entry: Setting<CheckEntry>, kind: CheckKind): Pin {
  const prefix = `${CHECK_DIGEST_TYPES[kind]}:`;
  return {
    ...readCommit(entry, kind, entry.value.name ?? ""),
    digest: readDigest(entry, prefix, `a ${kind}'s digest`),
  };
}
