// Fixed answers to the calls that administer a registry. They change nothing, so tests look at the requests.
import { ASSET_APIS } from "../../../src/registry/asset-api.js";
import { ORGANIZATION_API } from "../../../src/registry/organization-api.js";
import { GET_GENERATOR, GET_SDK_INFO, GET_SDK_VERSION } from "../../../src/registry/sdk-api.js";
import { type ConnectServer, Refusal } from "./server.js";

export const ID = "0123456789abcdef0123456789abcdef";
const createTime = { seconds: 1_700_000_000, nanos: 120_000_000 };
const LIVE = { name: "main", commitId: ID, createTime };
const ARCHIVED = { ...LIVE, name: "old", archiveTime: { seconds: 1_800_000_000 } };

export function serveAdministration(server: ConnectServer) {
  for (const [kind, api] of Object.entries(ASSET_APIS)) serveAsset(server, kind, api);

  const organizations = [{ id: ID, name: "acme", createTime }];
  for (const method of Object.values(ORGANIZATION_API)) server.handle(method, () => ({ organizations }));

  server.handle(GET_SDK_INFO, ({ module, plugin, version }) => ({
    module: { ...module, commit: ID, createTime },
    plugin: { ...plugin, revision: 2 },
    version: version || "1.0.0",
  }));
  // A generator is named like `lang2`, for the number of its ecosystem.
  server.handle(GET_GENERATOR, ({ name }) => ({ plugin: { ecosystem: Number(name.slice(-1)) } }));
  for (const [ecosystem, method] of GET_SDK_VERSION) server.handle(method, () => ({ version: `1.0.${ecosystem}` }));
}

function serveAsset(server: ConnectServer, kind: string, api: typeof ASSET_APIS.module) {
  const commit = { id: ID, createTime, ...(kind !== "policy" && { sourceControlUrl: "https://example.com/?a&b" }) };
  const next = ({ pageToken }) => ({ nextPageToken: pageToken ? "" : "second" });
  const assets = [{ id: ID, createTime, state: 1 }];
  if (kind !== "module") {
    server.handle(api.get, () => ({ assets }));
    server.handle(api.create, ({ values }) => {
      if (values[0].name === "taken") throw new Refusal("already_exists", "it exists");
      return { assets };
    });
  }
  for (const method of [api.update, api.delete, api.archive, api.unarchive]) server.handle(method, () => ({ assets }));
  server.handle(api.getResources, ({ refs: [{ name }] }) => ({
    resources: [name.ref === ID ? { commit } : name.ref ? { label: LIVE } : { asset: assets[0] }],
  }));
  server.handle(api.listCommits, (request) => ({ ...next(request), commits: [commit, commit] }));
  server.handle(api.listLabelHistory, (request) => ({ ...next(request), values: [{ commit }] }));
  server.handle(api.listLabels, (request) => ({
    ...next(request),
    labels: request.ref.name.ref ? [] : [LIVE, ARCHIVED],
  }));
  server.handle(api.getLabels, ({ refs: [{ name }] }) => {
    const labels = [LIVE, ARCHIVED].filter((label) => label.name === name.label);
    if (labels.length === 0) throw new Refusal("not_found", "no such label");
    return { labels };
  });
  server.handle(api.setLabels, ({ values }) => ({
    labels: values.map(({ ref }) => ({ ...LIVE, name: ref.name.label })),
  }));
}
