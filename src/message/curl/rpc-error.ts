// A failed call in the shape of the Connect protocol's errors, whatever the protocol was.
import { createRegistry, type Registry } from "@bufbuild/protobuf";
import { Code, type ConnectError } from "@connectrpc/connect";
import { codeToString } from "@connectrpc/connect/protocol-connect";
import { decodeMessage } from "../message.js";
import { arrangeUntyped, type OrderedJson } from "../write/arrange.js";
import { messageToJson, printJson } from "../write/json.js";
import type { Catalog } from "./catalog.js";

type Detail = Extract<ConnectError["details"][number], { type: string }>;

/** The gRPC code times eight. One that gRPC does not define counts as unknown, since it could wrap round to 0. */
export function exitCodeOf({ code }: ConnectError): number {
  return (code in Code ? code : Code.Unknown) << 3;
}

export async function describeRpcError(error: ConnectError, catalog: Catalog): Promise<string> {
  const json = new Map<string, OrderedJson>([
    ["code", error.code in Code ? codeToString(error.code) : `code_${error.code}`],
  ]);
  if (error.rawMessage) json.set("message", error.rawMessage);
  const details: OrderedJson[] = [];
  for (const detail of error.details) if ("type" in detail) details.push(await describeDetail(detail, catalog));
  if (details.length > 0) json.set("details", details);
  // Escaped and indented as buf does it.
  return `${printJson(json, "   ").replace(/[<>&]/g, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`)}\n`;
}

async function describeDetail(detail: Detail, catalog: Catalog): Promise<OrderedJson> {
  const value = Buffer.from(detail.value).toString("base64").replace(/=+$/, "");
  const debug =
    (await catalog.using((registry) => decodeDetail(detail, registry)).catch(() => undefined)) ??
    (await decodeViolations(detail).catch(() => undefined)) ??
    (detail.debug === undefined ? undefined : arrangeUntyped(detail.debug));
  const json = new Map<string, OrderedJson>().set("type", detail.type).set("value", value);
  return debug === undefined ? json : json.set("debug", debug);
}

function decodeDetail({ type, value }: Detail, registry: Registry): OrderedJson | undefined {
  const desc = registry.getMessage(type);
  return desc && messageToJson(decodeMessage({ desc, registry }, value, type), {});
}

/** Interceptors send these for services whose schema need not mention them. */
async function decodeViolations(detail: Detail): Promise<OrderedJson | undefined> {
  if (!detail.type.startsWith("buf.validate.")) return undefined;
  const { file_buf_validate_validate } = await import("@bufbuild/protovalidate/gen/buf/validate/validate_pb.js");
  return decodeDetail(detail, createRegistry(file_buf_validate_validate));
}
