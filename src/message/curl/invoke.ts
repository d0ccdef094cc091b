// One call, from JSON requests to JSON responses.
import type { DescMethod } from "@bufbuild/protobuf";
import { Failure } from "../../system/failure.js";
import { decodeMessage } from "../read/binary.js";
import { readMessage } from "../read/read.js";
import { writeBinary } from "../write/binary.js";
import { writeJson } from "../write/json.js";
import type { Catalog } from "./catalog.js";
import { type ClientOptions, call } from "./client.js";
import { splitDocuments } from "./documents.js";
import { indentJson } from "./indent.js";
import type { RequestData } from "./request-input.js";
import type { Trace } from "./trace.js";

export interface Invocation {
  readonly method: DescMethod;
  readonly catalog: Catalog;
  readonly data: RequestData | undefined;
  readonly emitDefaults: boolean;
  readonly trace: Trace;
  stdin(): AsyncIterable<Uint8Array>;
}

/** Yields each response as indented JSON. */
export async function* invoke(client: ClientOptions, invocation: Invocation): AsyncGenerator<string> {
  const { method, catalog, emitDefaults, trace } = invocation;
  const requests = await prepareRequests(invocation);
  const rpc = { service: method.parent.typeName, name: method.name, kind: method.methodKind };
  trace.note(`Calling ${rpc.service}/${rpc.name}`);
  for await (const bytes of call(client, rpc, requests)) {
    const { json, unknownFields } = await catalog.using((registry) => {
      const message = decodeMessage({ desc: method.output, registry }, bytes, "the response");
      try {
        return { json: writeJson(message, { emitDefaults }).toString(), unknownFields: [...message.unknownFields] };
      } catch (error) {
        throw new Failure(`the response has no JSON form (${(error as Error).message})`);
      }
    });
    if (unknownFields.length > 0) trace.note(`Left out what the schema does not describe: ${unknownFields.join(", ")}`);
    yield indentJson(json, "  ");
  }
}

/** Nothing is sent unless every request is valid, except where standard input feeds a stream. */
async function prepareRequests(invocation: Invocation): Promise<AsyncIterable<Uint8Array> | Uint8Array[]> {
  const { method, data } = invocation;
  const takesStream = method.methodKind === "client_streaming" || method.methodKind === "bidi_streaming";
  if (!data) return takesStream ? [] : [new Uint8Array()];
  if (takesStream && !data.content) return encodeRequests(invocation, data);
  const requests: Uint8Array[] = [];
  for await (const request of encodeRequests(invocation, data)) requests.push(request);
  if (takesStream || requests.length === 1) return requests;
  throw new Failure(`${data.name}: ${method.name} takes one request, not ${requests.length}`);
}

async function* encodeRequests({ method, catalog, stdin }: Invocation, data: RequestData): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const document of splitDocuments(data.content ? [data.content] : stdin())) {
    const name = ++count === 1 ? data.name : `${data.name} (request ${count})`;
    yield await catalog.using(async (registry) => {
      const type = { desc: method.input, registry };
      return writeBinary((await readMessage(type, document, "json", { name })).value);
    });
  }
}
