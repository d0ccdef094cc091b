// A registry on loopback. It does not need vitest, so that bench/registry.mjs can put the real buf before it.
import { GET_CURRENT_USER, GET_CURRENT_USER_V1ALPHA1 } from "../../../src/registry/user-api.js";
import { serveAdministration } from "./administration.js";
import { CheckStore, serveChecks } from "./check-services.js";
import { type HostedPlugin, serveGeneration } from "./generation-service.js";
import { serveModules } from "./module-services.js";
import { ConnectServer, Refusal } from "./server.js";
import { type PublishOptions, Store } from "./store.js";
import { serveUploads } from "./upload-services.js";

/** The config.yaml that lets either tool speak plain http to it. */
export const PLAIN_HTTP_CONFIG = 'version: v1\ntls:\n  use: "false"\n';

export class LoopbackRegistry extends ConnectServer {
  readonly store = new Store();
  readonly checks = new CheckStore();
  /** By `owner/name`. */
  readonly plugins = new Map<string, HostedPlugin>();

  static async start() {
    const registry = new LoopbackRegistry();
    serveModules(registry, registry.store);
    serveUploads(registry, registry.store);
    serveChecks(registry, registry.checks);
    serveAdministration(registry);
    serveGeneration(registry, registry.plugins);
    for (const method of [GET_CURRENT_USER, GET_CURRENT_USER_V1ALPHA1])
      registry.handle(method, (_, { authorization }) => {
        if (!authorization) throw new Refusal("unauthenticated", "no token");
        return { user: { id: "1234", name: "tester", createTime: { seconds: 100, nanos: 5e8 }, type: 1, state: 1 } };
      });
    await registry.listen();
    return registry;
  }

  /** Adds a commit to `owner/module`. */
  publish(name: string, files: Record<string, string | Uint8Array>, options?: PublishOptions) {
    return this.store.publish(`${this.host}/${name}`, files, options);
  }
}
