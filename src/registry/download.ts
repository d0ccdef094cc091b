import type { Pin } from "../config/buf-lock.js";
import { Failure } from "../system/failure.js";
import { cleanPath } from "../system/paths.js";
import { damaged, type RegistryClient } from "./client.js";
import { digestOf, type ModuleContent } from "./content.js";
import { digestTypeOf, type Files, moduleFiles } from "./digest.js";
import { getDependencies } from "./graph.js";
import { DOWNLOAD, DOWNLOAD_V1BETA1, V1BETA1_DIGEST_TYPES } from "./module-api.js";

/** A commit's content, once it has been found to have the pin's digest. */
export async function downloadModule(client: RegistryClient, pin: Pin): Promise<ModuleContent> {
  const type = digestTypeOf(pin.digest);
  const values = [{ resourceRef: { id: pin.commit } }];
  const [{ contents }, deps] = await Promise.all([
    type === "b5"
      ? client.call(pin.registry, DOWNLOAD, { values })
      : client.call(pin.registry, DOWNLOAD_V1BETA1, { values, digestType: V1BETA1_DIGEST_TYPES.b4 }),
    // A graph of its own, since one for several commits would merge their versions of a dependency.
    getDependencies(client, [pin], type),
  ]);
  const [served] = contents;
  if (!served) throw damaged(pin.registry);
  const configs = [served.v1BufYamlFile, served.v1BufLockFile].filter(({ path }) => path !== "");
  if (configs.some(({ path }) => !/^buf\.(yaml|mod|lock)$/.test(path))) throw damaged(pin.registry);
  const content = { files: moduleFiles(byPath(served.files)), configs: byPath(configs), deps };
  const actual = digestOf(content, type);
  if (actual === pin.digest) return content;
  throw new Failure(
    "digest verification failed: the registry's content is not what was pinned. Either buf.lock was edited, or the " +
      `content was changed on the way.\n  expected digest: ${pin.digest}\n  actual digest:   ${actual}`,
  );
}

function byPath(files: readonly { readonly path: string; readonly content: Uint8Array }[]): Files {
  // A colon names a drive or a stream on Windows.
  const forbidden = process.platform === "win32" ? /[\\\0\n:]/ : /[\\\0\n]/;
  const stray = files.find(({ path }) => cleanPath(path) !== path || forbidden.test(path));
  if (stray)
    throw new Failure(
      `the registry sent the path ${JSON.stringify(stray.path)}, which is not a plain path inside the module`,
    );
  return new Map(files.map(({ path, content }) => [path, content]));
}
