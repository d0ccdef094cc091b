import type { File } from "../../compiler/schema/model.js";
import type { RemoteGenPlugin } from "../../config/gen/gen-config.js";
import { encodeImage } from "../../image/encode.js";
import { damaged, RegistryClient } from "../../registry/client.js";
import { GENERATE_CODE, type PluginCall } from "../../registry/generation-api.js";
import { cacheFolder } from "../../system/cache/folder.js";
import { Store } from "../../system/cache/store.js";
import { Failure } from "../../system/failure.js";
import type { ProgramRun } from "../../system/program/context.js";
import type { Sparse, ValueOf } from "../../system/util/declare-message.js";
import { sha256 } from "../../system/util/sha256.js";
import { type Plugin, type PluginRequest, type PluginResponse, SharedFailure } from "../plugin.js";
import { decodeResponse } from "../plugins/decode-response.js";
import type { RunOptions } from "../run-plugins.js";

export interface RemoteOptions extends RunOptions {
  readonly offline: boolean;
  readonly noCache: boolean;
}

type Call = Sparse<ValueOf<typeof PluginCall>>;

interface Image {
  readonly bytes: Uint8Array;
  readonly digest: string;
}

interface Batch {
  readonly members: { readonly name: string; readonly call: Call }[];
  readonly responses: Promise<Buffer[]>;
}

/** `v1` and `v1.2` could come to mean a later release. */
const PINNED_VERSION = /^v\d+\.\d+\.\d+/;

export class RemoteRunner {
  readonly #options: RemoteOptions;
  readonly #store: Store | undefined;
  readonly #images = new Map<readonly File[], Image>();
  readonly #waiting = new Map<string, Batch>();

  constructor(options: RemoteOptions) {
    const { env, cwd, noCache } = options;
    this.#options = options;
    const folder = noCache ? undefined : cacheFolder(env, cwd, "strop", "generated");
    this.#store = folder === undefined ? undefined : new Store(folder);
  }

  open(config: RemoteGenPlugin): Plugin {
    return (requests, run) => Promise.all(requests.map((request) => this.#respond(config, request, run)));
  }

  async #respond(config: RemoteGenPlugin, request: PluginRequest, run: ProgramRun): Promise<PluginResponse> {
    const { registry, version = "" } = config.remote;
    const image = this.#imageOf(request.files);
    const call = callOf(config, request.parameter);
    const store = PINNED_VERSION.test(version) ? this.#store : undefined;
    const key = JSON.stringify([registry, image.digest, call]);
    const cached = store?.read(key);
    if (!cached && this.#options.offline) {
      const lack = store ? "the cache has no result for these schemas and options" : this.#whyUncached();
      throw new Failure(`${lack}, and --offline forbids calling ${registry}`);
    }
    const bytes = cached ?? (await this.#enqueue(registry, image, { name: config.name, call }, run));
    return run.schedule(async () => {
      // This throws if the plugin reports an error, so that none is kept.
      const response = decodeResponse(bytes);
      if (!cached) store?.write(key, [bytes]);
      return { ...response, stderr: "" };
    });
  }

  #whyUncached(): string {
    return this.#store ? "it has no full version such as v1.2.3, so its results are not cached" : "--no-cache is given";
  }

  #imageOf(files: readonly File[]): Image {
    const known = this.#images.get(files);
    if (known) return known;
    const bytes = encodeImage({ files });
    const image = { bytes, digest: sha256(bytes) };
    this.#images.set(files, image);
    return image;
  }

  /** The jobs of a run all start before any promise settles, so one turn's wait gathers a batch. */
  async #enqueue(registry: string, image: Image, member: Batch["members"][number], run: ProgramRun): Promise<Buffer> {
    const key = `${registry} ${image.digest}`;
    const batch: Batch = this.#waiting.get(key) ?? {
      members: [],
      responses: Promise.resolve().then(() => {
        this.#waiting.delete(key);
        return this.#send(registry, image, batch, run);
      }),
    };
    this.#waiting.set(key, batch);
    const position = batch.members.push(member) - 1;
    return (await batch.responses)[position] as Buffer;
  }

  async #send(registry: string, image: Image, { members }: Batch, { signal }: ProgramRun): Promise<Buffer[]> {
    const subject = `${members.length > 1 ? "plugins" : "plugin"} ${members.map(({ name }) => name).join(", ")}`;
    const stopWaiting = this.#options.waitingFor(() => `${subject}: the registry had not answered`);
    try {
      const request = { image: image.bytes, requests: members.map(({ call }) => call) };
      const client = new RegistryClient({ ...this.#options, signal });
      const { responses } = await client.call(registry, GENERATE_CODE, request);
      if (responses.length !== members.length) throw damaged(registry);
      return responses.map(({ response }) => Buffer.from(response.buffer, response.byteOffset, response.length));
    } catch (error) {
      throw error instanceof Failure ? new SharedFailure(`${subject}: ${error.message}`, { cause: error }) : error;
    } finally {
      stopWaiting();
    }
  }
}

function callOf({ remote, includeImports, includeWkt }: RemoteGenPlugin, parameter: string): Call {
  const { owner, name, version, revision } = remote;
  // A revision counts within a version.
  const plugin = { owner, name, version, revision: (version && revision) || undefined };
  return { plugin, options: parameter ? [parameter] : [], includeImports, includeWkt };
}
