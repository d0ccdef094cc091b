import { workspace } from "../../support/cli.js";
import { bufLock, bufYaml, proto, publishSamples } from "../../support/registry/samples.js";
import { startRegistry } from "../../support/registry/start.js";

/** A registry, and a workspace where the module `app` imports `base`, which imports a registry module. */
export async function pushSetup() {
  const started = await startRegistry();
  const { registry } = started;
  const samples = publishSamples(registry);
  const config = (modules: Record<string, boolean>) => {
    const entries = Object.entries(modules).map(([path, isNamed]) => ({
      path,
      name: isNamed ? `${registry.host}/me/${path}` : undefined,
    }));
    return `${bufYaml("v2", samples.money, samples.extra)}modules: ${JSON.stringify(entries)}\n`;
  };
  const files = {
    "buf.yaml": config({ base: true, app: true }),
    "buf.lock": bufLock("v2", samples.money, samples.units, samples.extra),
    LICENSE: "Free",
    "app/README.md": "App",
    "app/app.proto": proto("app", "base.proto"),
    "base/base.proto": proto("base", "money/m.proto"),
  };
  const project = (more: Record<string, string> = {}) => workspace({ ...files, ...more });
  const requests = (method: string) =>
    registry.calls.filter(({ name }) => name.endsWith(method)).map(({ request }) => request);
  const latest = (module: string, ref = "") => registry.store.find({ id: "", name: { owner: "me", module, ref } });
  return { ...started, ...samples, config, files, project, requests, latest };
}
