// The two directions of an RPC, for rules that treat them alike.

import type { Method } from "../compiler/schema/model.js";
import type { LintConfig } from "../config/module-config.js";

const EMPTY = "google.protobuf.Empty";

export const REQUEST = {
  noun: "request",
  suffix: "Request",
  sender: "client",
  part: "input",
  typeName: "inputName",
  isStreaming: "isClientStreaming",
  allowsEmpty: "rpcAllowGoogleProtobufEmptyRequests",
} as const;

export const RESPONSE = {
  noun: "response",
  suffix: "Response",
  sender: "server",
  part: "output",
  typeName: "outputName",
  isStreaming: "isServerStreaming",
  allowsEmpty: "rpcAllowGoogleProtobufEmptyResponses",
} as const;

export type RpcSide = typeof REQUEST | typeof RESPONSE;

export type Signature = Pick<Method, "inputName" | "outputName">;

export function isAllowedEmpty(method: Signature, side: RpcSide, config: LintConfig): boolean {
  return config[side.allowsEmpty] && method[side.typeName] === EMPTY;
}
