// The services that take, resolve and send check plugins and policies.
import { ASSET_APIS } from "../../../src/registry/asset-api.js";
import * as api from "../../../src/registry/check-api.js";
import { checkDigest } from "../../../src/registry/digest.js";
import { formatPolicyJson } from "../../../src/registry/policy-json.js";
import { decompress } from "../../../src/workspace/input/decompress.js";
import { type ConnectServer, Refusal } from "./server.js";
import { idOf } from "./store.js";

type Kind = "plugin" | "policy";

interface StoredCheck {
  kind: Kind;
  /** `owner/name`. */
  name: string;
  labels: string[];
  commit: { id: string; digest: { type: number; value: Uint8Array } };
  /** What a download sends beside the commit. A test may change it. */
  sent: object;
}

export class CheckStore {
  readonly commits: StoredCheck[] = [];

  /** Gives a function that undoes whatever is added from now on. */
  checkpoint() {
    const { length } = this.commits;
    return () => this.commits.splice(length);
  }

  /** `content` is what the digest is taken of. */
  add(kind: Kind, { ref, labels }, content: Uint8Array, sent: object) {
    const value = Buffer.from(checkDigest(kind, content).split(":")[1], "hex");
    const commit = { id: idOf(`${kind} ${this.commits.length}`), digest: { type: 1, value } };
    const names = labels.length > 0 ? labels.map(({ name }) => name) : ["main"];
    this.commits.push({ kind, name: `${ref.name.owner}/${ref.name.module}`, labels: names, commit, sent });
    return { commits: [commit] };
  }

  find(kind: Kind, { id, name: { owner, module, ref } }) {
    const found = this.commits.findLast(
      ({ name, labels, commit, ...each }) =>
        each.kind === kind &&
        (commit.id === id || (name === `${owner}/${module}` && [commit.id, ...labels].includes(ref || "main"))),
    );
    if (!found) throw new Refusal("not_found", `no such ${kind}`);
    return found;
  }
}

export function serveChecks(server: ConnectServer, store: CheckStore) {
  const downloads = { plugin: api.DOWNLOAD_PLUGINS, policy: api.DOWNLOAD_POLICIES };
  for (const kind of ["plugin", "policy"] as const) {
    server.handle(ASSET_APIS[kind].getCommits, ({ refs }) => ({
      commits: refs.map((ref) => store.find(kind, ref).commit),
    }));
    server.handle(downloads[kind], ({ values }) => ({
      contents: values.map(({ ref }) => store.find(kind, ref)).map(({ commit, sent }) => ({ commit, ...sent })),
    }));
  }
  server.handle(api.UPLOAD_POLICIES, ({ contents: [upload] }) =>
    store.add("policy", upload, formatPolicyJson(upload.config), { config: upload.config }),
  );
  server.handle(api.UPLOAD_PLUGINS, async ({ contents: [upload] }) => {
    const { compression, content } = upload;
    const chunks: Uint8Array[] = [];
    for await (const chunk of decompress([content], { coding: "zstd" }, "the upload")) chunks.push(chunk);
    return store.add("plugin", upload, Buffer.concat(chunks), { compression, content });
  });
}
