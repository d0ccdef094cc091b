// gRPC's server reflection. Its few messages are written and read by field number.
import { BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { Code, ConnectError } from "@connectrpc/connect";
import { Failure } from "../../system/failure.js";
import { splitRecords } from "../records.js";
import { type ClientOptions, call } from "./client.js";

export const REFLECTION_PROTOCOLS = ["grpc-v1", "grpc-v1alpha"] as const;
export type ReflectionProtocol = (typeof REFLECTION_PROTOCOLS)[number];

export type FileQuestion =
  { readonly path: string } | { readonly symbol: string } | { readonly extendee: string; readonly number: number };

const RequestTag = { FileByName: 3, FileWithSymbol: 4, FileWithExtension: 5, ListServices: 7 } as const;
const ResponseTag = { Files: 4, Services: 6, Error: 7 } as const;

export class ReflectionClient {
  readonly #options: ClientOptions;
  #protocols: readonly ReflectionProtocol[];

  /** Without a protocol, each is tried from the newest. */
  constructor(options: ClientOptions, protocol: ReflectionProtocol | undefined) {
    this.#options = options;
    this.#protocols = protocol ? [protocol] : REFLECTION_PROTOCOLS;
  }

  async listServices(): Promise<string[]> {
    const services = await this.#ask(text(RequestTag.ListServices, ""), ResponseTag.Services);
    return services.map((service) => stringIn(service, 1));
  }

  /** Encoded FileDescriptorProtos: the answer, and perhaps its imports. None if the server has no answer. */
  files(question: FileQuestion): Promise<Uint8Array[]> {
    return this.#ask(encodeQuestion(question), ResponseTag.Files);
  }

  async #ask(request: Uint8Array, tag: number): Promise<Uint8Array[]> {
    try {
      const response = await this.#exchange(request);
      const [error] = fieldsIn(response, ResponseTag.Error);
      if (!error) return fieldsIn(response, tag).flatMap((list) => fieldsIn(list, 1));
      const code = new BinaryReader(fieldsIn(error, 1)[0] ?? Uint8Array.of(Code.Unknown)).int32();
      if (code === Code.NotFound) return [];
      throw new ConnectError(stringIn(error, 2), code);
    } catch (error) {
      if (error instanceof ConnectError && error.code === Code.NotFound) return [];
      throw new Failure(`server reflection failed: ${(error as Error).message}${this.#advice(error)}`);
    }
  }

  /** Each question is a call of its own, on the one connection. */
  async #exchange(request: Uint8Array): Promise<Uint8Array> {
    const [protocol = "", ...older] = this.#protocols;
    const service = `grpc.reflection.${protocol.replace("grpc-", "")}.ServerReflection`;
    const rpc = { service, name: "ServerReflectionInfo", kind: "bidi_streaming" } as const;
    try {
      const responses: Uint8Array[] = [];
      for await (const response of call(this.#options, rpc, [request])) responses.push(response);
      if (!responses[0]) throw new Error("the server sent no answer");
      return responses[0];
    } catch (error) {
      if (older.length === 0 || !(error instanceof ConnectError) || error.code !== Code.Unimplemented) throw error;
      this.#protocols = older;
      return this.#exchange(request);
    }
  }

  #advice(error: unknown): string {
    if (!(error instanceof ConnectError)) return "";
    if (error.code === Code.Unimplemented) return "; give the schema with --schema";
    if (error.code === Code.Unauthenticated) return "; --reflect-header '*' sends it the headers of --header";
    return error.rawMessage === "HTTP 415" && this.#options.protocol !== "grpc" ? "; try --protocol grpc" : "";
  }
}

function encodeQuestion(question: FileQuestion): Uint8Array {
  if ("path" in question) return text(RequestTag.FileByName, question.path);
  if ("symbol" in question) return text(RequestTag.FileWithSymbol, question.symbol);
  const writer = new BinaryWriter().tag(RequestTag.FileWithExtension, WireType.LengthDelimited).fork();
  return writer.raw(text(1, question.extendee)).tag(2, WireType.Varint).int32(question.number).join().finish();
}

function text(number: number, value: string): Uint8Array {
  return new BinaryWriter().tag(number, WireType.LengthDelimited).string(value).finish();
}

function fieldsIn(message: Uint8Array, wanted: number): Uint8Array[] {
  return splitRecords(message).flatMap(({ number, body }) => (number === wanted ? [body] : []));
}

function stringIn(message: Uint8Array, number: number): string {
  return new TextDecoder().decode(fieldsIn(message, number)[0]);
}
