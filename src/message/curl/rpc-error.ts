// A failed call in the shape of the Connect protocol's errors, whatever the protocol was.
import { createRegistry, type Registry } from "@bufbuild/protobuf";
import { Code, type ConnectError } from "@connectrpc/connect";
import { codeToString } from "@connectrpc/connect/protocol-connect";
import { decodeMessage } from "../read/binary.js";
import { writeJson } from "../write/json.js";
import type { Catalog } from "./catalog.js";
import { indentJson } from "./indent.js";

type Detail = Extract<ConnectError["details"][number], { type: string }>;

/** The gRPC code times eight. One that gRPC does not define counts as unknown, since it could wrap round to 0. */
export function exitCodeOf({ code }: ConnectError): number {
  return (code in Code ? code : Code.Unknown) << 3;
}

export async function describeRpcError(error: ConnectError, catalog: Catalog): Promise<string> {
  const details: string[] = [];
  for (const detail of error.details) if ("type" in detail) details.push(await describeDetail(detail, catalog));
  const code = error.code in Code ? codeToString(error.code) : `code_${error.code}`;
  const list = details.length > 0 ? `[${details.join(",")}]` : undefined;
  const json = objectWith({ code, message: error.rawMessage || undefined }, "details", list);
  // Escaped and indented as buf does it.
  return indentJson(json, "   ").replace(/[<>&]/g, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
}

async function describeDetail(detail: Detail, catalog: Catalog): Promise<string> {
  const value = Buffer.from(detail.value).toString("base64").replace(/=+$/, "");
  const debug =
    (await catalog.using((registry) => decodeDetail(detail, registry)).catch(() => undefined)) ??
    (await decodeViolations(detail).catch(() => undefined)) ??
    JSON.stringify(detail.debug);
  return objectWith({ type: detail.type, value }, "debug", debug);
}

/** The JSON of an object, with one more member if there is JSON for it. */
function objectWith(members: object, key: string, json: string | undefined): string {
  const text = JSON.stringify(members);
  return json === undefined ? text : `${text.slice(0, -1)},"${key}":${json}}`;
}

function decodeDetail({ type, value }: Detail, registry: Registry): string | undefined {
  const desc = registry.getMessage(type);
  return desc && writeJson(decodeMessage({ desc, registry }, value, type), {}).toString();
}

/** Interceptors send these for services whose schema need not mention them. */
async function decodeViolations(detail: Detail): Promise<string | undefined> {
  if (!detail.type.startsWith("buf.validate.")) return undefined;
  const { file_buf_validate_validate } = await import("@bufbuild/protovalidate/gen/buf/validate/validate_pb.js");
  return decodeDetail(detail, createRegistry(file_buf_validate_validate));
}
