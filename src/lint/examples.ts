// Building blocks for the rules' examples.
import type { Definition } from "../compiler/schema/model.js";

/** A whole proto3 file. */
export function exampleFile(packageName: string, ...statements: string[]): string {
  return ['syntax = "proto3";', `package ${packageName};`, ...statements].join("\n");
}

export function block(head: string, ...lines: string[]): string {
  return [`${head} {`, ...lines.map((line) => line.replace(/^/gm, "  ")), "}"].join("\n");
}

/** A service with one RPC, and the messages that it needs. */
export function exampleService(rpc: string, messages: readonly string[]): string {
  return [block("service OrderService", rpc), ...messages.map((name) => `message ${name} {}`)].join("\n");
}

/** A small declaration of each kind, inside whatever it needs around it. `above` holds its comment lines. */
export const DECLARATIONS: Readonly<Record<Definition["kind"], (name: string, ...above: string[]) => string>> = {
  message: (name, ...above) => [...above, `message ${name} {}`].join("\n"),
  field: (name, ...above) => block("message Order", ...above, `string ${name} = 1;`),
  oneof: (name, ...above) => block("message Order", ...above, block(`oneof ${name}`, "string card = 1;")),
  enum: (name, ...above) => [...above, block(`enum ${name}`, "ORDER_STATE_UNSPECIFIED = 0;")].join("\n"),
  enumValue: (name, ...above) => block("enum OrderState", ...above, `${name} = 0;`),
  service: (name, ...above) => [...above, `service ${name} {}`].join("\n"),
  method: (name, ...above) =>
    exampleService([...above, `rpc ${name}(GetOrderRequest) returns (GetOrderResponse);`].join("\n"), [
      "GetOrderRequest",
      "GetOrderResponse",
    ]),
};
