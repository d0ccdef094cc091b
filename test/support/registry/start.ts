import { join } from "node:path";
import { onTestFinished } from "vitest";
import { strop, workspace } from "../cli.js";
import { LoopbackRegistry, PLAIN_HTTP_CONFIG } from "./registry.js";

/** A registry for the running test, and a way to run Strop against it with a home and cache that last for the test. */
export async function startRegistry() {
  const registry = await LoopbackRegistry.start();
  onTestFinished(() => registry.close());
  const home = workspace({ ".config/buf/config.yaml": PLAIN_HTTP_CONFIG });
  const cache = join(home, "cache");
  const env = { HOME: home, BUF_CACHE_DIR: cache, BUF_CONFIG_DIR: join(home, ".config/buf") };
  const run = (cwd: string, args: string, moreEnv: Record<string, string> = {}) =>
    strop(args.split(" "), { cwd, env: { ...env, ...moreEnv } });
  return { registry, home, cache, env, run };
}
