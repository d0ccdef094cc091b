// One entry holds a plugin's latest responses, and the facts that they rest on. If one fact fails, all are dropped.
import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { BUILD_ID } from "../../generated/build-id.js";
import { Store } from "../../system/cache/store.js";
import type { Environment } from "../../system/environment.js";
import type { PluginRequest, PluginResponse, PluginRun } from "../plugin.js";
import { encodeRequest } from "../plugins/encode-request.js";
import { digest, type Fact, factOf, holds } from "./facts.js";

export interface Answers {
  readonly responses: readonly PluginResponse[];
  /** Absent when they are not all known. */
  readonly facts: readonly Fact[] | undefined;
}

interface Entry {
  readonly facts: readonly Fact[];
  readonly responses: ReadonlyMap<string, PluginResponse>;
}

/** Variables that a runtime reads by itself, unseen. */
const RUNTIME_VARIABLE = /^(NODE_|LC_|LANG|TZ$|ICU_|GODEBUG$)/i;

const chunkDigests = new WeakMap<Uint8Array, string>();

/** Asks only for the responses that are not stored. `command` is all that is run, with its arguments. */
export async function cachedResponses(
  command: readonly string[],
  requests: readonly PluginRequest[],
  { cache, cwd, env }: PluginRun,
  ask: (requests: readonly PluginRequest[]) => Promise<Answers>,
): Promise<PluginResponse[]> {
  if (!cache) return [...(await ask(requests)).responses];
  const variables = Object.entries(env).filter(([name]) => RUNTIME_VARIABLE.test(name));
  const name = JSON.stringify([BUILD_ID, process.version, cwd, command, variables.sort(), cache.scope, cache.vouched]);
  const store = new Store(cache.folder);
  const stored = readEntry(store.read(name), env);
  const keys = requests.map(requestKey);
  const responses = keys.map((key) => stored?.responses.get(key));
  const missing = requests.filter((_, index) => responses[index] === undefined);
  if (missing.length === 0) return responses as PluginResponse[];

  const answers = await ask(missing);
  const fresh = answers.responses.values();
  const all = responses.map((response) => response ?? (fresh.next().value as PluginResponse));
  if (answers.facts) {
    const earlier = stored && missing.length < requests.length ? stored.facts : [];
    const facts = joinFacts([...earlier, ...answers.facts]);
    const entry: Entry = { facts, responses: new Map(all.map((response, index) => [keys[index] as string, response])) };
    store.write(name, [serialize(entry)]);
  }
  return all;
}

function readEntry(bytes: Buffer | undefined, env: Environment): Entry | undefined {
  const entry = bytes && (deserialize(bytes) as Entry);
  return entry?.facts.every((fact) => holds(fact, env)) ? entry : undefined;
}

/** What changed while the plugin ran is there in two states, so the entry will never hold. */
function joinFacts(facts: readonly Fact[]): Fact[] {
  const current = facts.map((fact) => (fact[0] === "written" ? factOf("written", fact[1]) : fact));
  return [...new Map(current.map((fact) => [fact.join("\0"), fact])).values()];
}

/** Requests share their files' chunks, and each is hashed once. */
function requestKey(request: PluginRequest): string {
  const hash = createHash("sha256");
  for (const chunk of encodeRequest(request)) {
    const known = chunkDigests.get(chunk) ?? digest(chunk);
    chunkDigests.set(chunk, known);
    hash.update(known);
  }
  return hash.digest("base64");
}
