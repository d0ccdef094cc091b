import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { workspace } from "../../support/cli.js";
import { bufLock, bufYaml, proto, publishSamples } from "../../support/registry/samples.js";
import { startRegistry } from "../../support/registry/start.js";

export const OK = { exit: 0, stdout: "", stderr: "" };
export const USES_MONEY = { "a.proto": proto("a", "money/m.proto") };

export const read = (...path: string[]) => readFileSync(join(...path), "utf8");
export const failure = (text: string | RegExp) => ({
  exit: 1,
  stderr: typeof text === "string" ? expect.stringContaining(text) : expect.stringMatching(text),
});

/** A registry with the samples. `locked` makes a workspace that imports `money`, with its lock. */
export async function setUp() {
  const started = await startRegistry();
  const samples = publishSamples(started.registry);
  const locked = (version = "v2", files = {}) =>
    workspace({
      ...USES_MONEY,
      "buf.yaml": bufYaml(version, samples.money),
      "buf.lock": bufLock(version, samples.money, samples.units),
      ...files,
    });
  const entryOf = ({ name, id }, type = "b5") =>
    join(started.cache, "v3/modules", type, process.platform === "win32" ? name.replace(":", "_") : name, id);
  return { ...started, ...samples, locked, entryOf };
}
