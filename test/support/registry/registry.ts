// A registry on loopback. It does not need vitest, so that bench/registry.mjs can put the real buf before it.
import { serveModules } from "./module-services.js";
import { ConnectServer } from "./server.js";
import { type PublishOptions, Store } from "./store.js";

/** The config.yaml that lets either tool speak plain http to it. */
export const PLAIN_HTTP_CONFIG = 'version: v1\ntls:\n  use: "false"\n';

export class LoopbackRegistry extends ConnectServer {
  readonly store = new Store();

  static async start() {
    const registry = new LoopbackRegistry();
    serveModules(registry, registry.store);
    await registry.listen();
    return registry;
  }

  /** Adds a commit to `owner/module`. */
  publish(name: string, files: Record<string, string | Uint8Array>, options?: PublishOptions) {
    return this.store.publish(`${this.host}/${name}`, files, options);
  }
}
