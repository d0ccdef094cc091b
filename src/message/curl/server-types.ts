// The files that server reflection has given so far, as a registry.
import { createRegistry, fromBinary, type Registry, toBinary } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import type { File, Schema } from "../../compiler/schema/model.js";
import { ImageTag } from "../../compiler/schema/tags.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { decodeImage } from "../../image/decode/decode.js";
import { Failure } from "../../system/failure.js";
import { joinRecords } from "../records.js";
import { typesOf, WELL_KNOWN_FILES } from "../types.js";
import type { FileQuestion, ReflectionClient } from "./reflection.js";
import type { Trace } from "./trace.js";

export class ServerTypes {
  schema: Schema = { files: [] };
  registry: Registry = createRegistry();
  readonly client: ReflectionClient;
  readonly #trace: Trace;
  readonly #files = new Map<string, Uint8Array>();
  readonly #asked = new Set<string>();

  constructor(client: ReflectionClient, trace: Trace) {
    this.client = client;
    this.#trace = trace;
  }

  /** Asks for a file and all that it imports, once. True if the registry has grown. */
  async learn(question: FileQuestion): Promise<boolean> {
    const found = new Map<string, Uint8Array>();
    const questions = [question];
    for (const next of questions) {
      if ("path" in next && (found.has(next.path) || this.#files.has(next.path))) continue;
      for (const bytes of await this.#ask(next)) {
        const { name, dependency } = decoding(() => fromBinary(FileDescriptorProtoSchema, bytes));
        if (!this.#files.has(name)) found.set(name, bytes);
        questions.push(...dependency.map((path) => ({ path })));
      }
    }
    if (found.size === 0) return false;
    const schema = decoding(() => schemaOfFiles([...this.#files.values(), ...found.values()]));
    this.registry = decoding(() => typesOf(schema));
    this.schema = schema;
    for (const [path, bytes] of found) this.#files.set(path, bytes);
    return true;
  }

  async #ask(question: FileQuestion): Promise<Uint8Array[]> {
    const key = Object.values(question).join(" ");
    if (this.#asked.has(key)) return [];
    this.#asked.add(key);
    this.#trace.note(`Asking server reflection for ${key}`);
    const files = await this.client.files(question);
    if (files.length > 0 || !("path" in question)) return files;
    const builtIn = WELL_KNOWN_FILES.filter(({ proto }) => proto.name === question.path);
    return builtIn.map(({ proto }) => toBinary(FileDescriptorProtoSchema, proto));
  }
}

function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw new Failure(`server reflection gave a schema that cannot be used: ${(error as Error).message}`);
  }
}

function schemaOfFiles(files: readonly Uint8Array[]): Schema {
  const image = joinRecords(files.map((body) => ({ number: ImageTag.File, wireType: WireType.LengthDelimited, body })));
  return { files: inOrderOfUse(decodeImage(image).files) };
}

/** Each file after those whose types it uses. @grpc/reflection makes up files that declare no imports. */
function inOrderOfUse(files: readonly File[]): File[] {
  const ordered: File[] = [];
  const seen = new Set<File>();
  const visit = (file: File | undefined): void => {
    if (!file || seen.has(file)) return;
    seen.add(file);
    walkFile(file, (element) => {
      if (element.kind === "field") for (const type of [element.resolvedType, element.extendee]) visit(type?.file);
      if (element.kind === "method") for (const type of [element.input, element.output]) visit(type?.file);
    });
    ordered.push(file);
  };
  for (const file of files) visit(file);
  return ordered;
}
