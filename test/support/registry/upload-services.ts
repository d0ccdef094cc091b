// The services that create modules and take pushes.

import { ASSET_APIS } from "../../../src/registry/asset-api.js";
import { V1BETA1_DIGEST_TYPES } from "../../../src/registry/module-api.js";
import { type Content, UPLOAD, UPLOAD_V1BETA1 } from "../../../src/registry/upload-api.js";
import type { ValueOf } from "../../../src/system/util/declare-message.js";
import { commitMessage, moduleMessage } from "./module-services.js";
import { type ConnectServer, Refusal } from "./server.js";
import type { Store } from "./store.js";

export function serveUploads(server: ConnectServer, store: Store) {
  // Each content gets all the request's dependencies: this registry reads no imports.
  function publish(contents: ValueOf<typeof Content>[], depIds: string[]) {
    const names = contents.map(({ moduleRef: { name } }) => `${name.owner}/${name.module}`);
    const missing = names.find((name) => !store.modules.has(name));
    if (missing) throw new Refusal("not_found", `${missing} was not found`);
    const deps = depIds.map((id) => store.find({ id, name: {} }));
    return contents.map(({ files, scopedLabelRefs }, index) =>
      store.publish(
        `${server.host}/${names[index]}`,
        Object.fromEntries(files.map(({ path, content }) => [path, content])),
        { deps, labels: scopedLabelRefs.length > 0 ? scopedLabelRefs.map(({ name }) => name) : undefined },
      ),
    );
  }

  server.handle(UPLOAD, ({ contents, depCommitIds }) => ({
    commits: publish(contents, depCommitIds).map((each) => commitMessage(each)),
  }));
  server.handle(UPLOAD_V1BETA1, ({ contents, depRefs }) => {
    const ownIds = depRefs.filter(({ registry }) => registry === server.host).map(({ commitId }) => commitId);
    return { commits: publish(contents, ownIds).map((each) => commitMessage(each, V1BETA1_DIGEST_TYPES.b5)) };
  });
  server.handle(ASSET_APIS.module.create, ({ values }) => ({
    assets: values.map(({ ownerRef, name, defaultLabelName }) => {
      const fullName = `${ownerRef.name}/${name}`;
      if (store.modules.has(fullName)) throw new Refusal("already_exists", `${fullName} exists`);
      store.modules.set(fullName, defaultLabelName || "main");
      return moduleMessage(store, fullName);
    }),
  }));
}
