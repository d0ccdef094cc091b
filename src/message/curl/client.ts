// Calls that carry bytes. An Empty keeps all that it is given as unknown fields, so the library never misreads a message.
import { buffer } from "node:stream/consumers";
import {
  type DescMethod,
  type DescMethodStreaming,
  type DescMethodUnary,
  fromBinary,
  type Message,
  toBinary,
} from "@bufbuild/protobuf";
import { type Empty, EmptySchema } from "@bufbuild/protobuf/wkt";
import type { Transport } from "@connectrpc/connect";
import {
  createAsyncIterable,
  type UniversalClientRequest,
  type UniversalClientResponse,
  validateReadWriteMaxBytes,
} from "@connectrpc/connect/protocol";
import { createTransport as connect } from "@connectrpc/connect/protocol-connect";
import { createTransport as grpc } from "@connectrpc/connect/protocol-grpc";
import { createTransport as grpcweb } from "@connectrpc/connect/protocol-grpc-web";
import { compressionGzip } from "@connectrpc/connect-node";
import type { Connection } from "./connection.js";
import type { HeaderList } from "./headers.js";

export const PROTOCOLS = ["connect", "grpc", "grpcweb"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** In milliseconds: gRPC allows eight digits. */
const LONGEST_TIMEOUT = 99_999_999;

export interface Rpc {
  readonly service: string;
  readonly name: string;
  readonly kind: DescMethod["methodKind"];
}

export interface ClientOptions {
  readonly connection: Connection;
  readonly base: URL;
  readonly protocol: Protocol;
  readonly headers: HeaderList;
  /** When to give up, as `Date.now()` tells time. The server is told. */
  readonly deadline: number | undefined;
}

/** Yields each response as it arrives. Throws a ConnectError, or what `requests` throws. */
export async function* call(
  options: ClientOptions,
  { service, name, kind }: Rpc,
  requests: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const transport = transportOf(options, kind);
  // All that the transports read of a method.
  const method: unknown = {
    parent: { typeName: service },
    name,
    methodKind: kind,
    input: EmptySchema,
    output: EmptySchema,
  };
  const headers = new Headers(options.headers as [string, string][]);
  const remaining = Math.max(1, Math.floor((options.deadline ?? Infinity) - Date.now()));
  const timeout = remaining > LONGEST_TIMEOUT ? undefined : remaining;
  const stop = new AbortController();
  async function* messages(): AsyncGenerator<Message> {
    for await (const bytes of requests) yield fromBinary(EmptySchema, bytes);
  }
  let requestError: unknown;
  async function* guarded(): AsyncGenerator<Message> {
    try {
      yield* messages();
    } catch (error) {
      // Ending the stream in good order would have the server act on half of the requests.
      requestError = error;
      stop.abort();
    }
  }
  try {
    if (kind === "unary") {
      const { value } = await messages().next();
      const { message } = await transport.unary(method as DescMethodUnary, stop.signal, timeout, headers, value);
      yield toBinary(EmptySchema, message as Empty);
    } else {
      const response = await transport.stream(method as DescMethodStreaming, stop.signal, timeout, headers, guarded());
      for await (const message of response.message) yield toBinary(EmptySchema, message as Empty);
    }
  } catch (error) {
    throw requestError ?? error;
  } finally {
    stop.abort();
  }
}

function transportOf({ connection, base, protocol, headers }: ClientOptions, kind: Rpc["kind"]): Transport {
  return { connect, grpc, grpcweb }[protocol]({
    async httpClient(request: UniversalClientRequest): Promise<UniversalClientResponse> {
      // Every server takes this spelling, unlike the library's "application/grpc+proto".
      if (protocol === "grpc") request.header.set("content-type", "application/grpc");
      return connection.send(
        kind === "unary" ? await withLength(request) : request,
        headers,
        kind === "bidi_streaming",
      );
    },
    baseUrl: base.href,
    useBinaryFormat: true,
    interceptors: [],
    acceptCompression: [compressionGzip],
    sendCompression: null,
    ...validateReadWriteMaxBytes(undefined, undefined, undefined),
  });
}

/** Some gateways refuse a request in chunks. */
async function withLength(request: UniversalClientRequest): Promise<UniversalClientRequest> {
  const body = await buffer(request.body ?? createAsyncIterable([]));
  request.header.set("content-length", String(body.length));
  return { ...request, body: createAsyncIterable([body]) };
}
