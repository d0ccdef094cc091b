// Building blocks for the rules' examples.
import type { BreakingRule } from "./rule.js";

type Examples = NonNullable<BreakingRule["examples"]>;

/** Examples that differ only in what `surround` is given. */
export function variants(surround: (text: string) => string, before: string, bad: string, good?: string): Examples {
  return { before: surround(before), bad: surround(bad), ...(good !== undefined && { good: surround(good) }) };
}

function inBlock(head: string): (body: string) => string {
  return (body) => (body === "" ? `${head} {}` : `${head} {\n${body.replace(/^/gm, "  ")}\n}`);
}

export const inMessage: (body: string) => string = inBlock("message Order");

export function inEnum(body: string): string {
  return inBlock("enum State")(`STATE_UNSPECIFIED = 0;\n${body}`.trim());
}

export function inService(body: string): string {
  return `${inBlock("service OrderService")(body)}\nmessage Query {}\nmessage Order {}`;
}

export function inProto2(text: string): string {
  return `syntax = "proto2";\n${text}`;
}

export function inProto2Message(body: string): string {
  return inProto2(inMessage(body));
}

export function inEdition(text: string): string {
  return `edition = "2023";\n${text}`;
}

/** A whole proto3 file. */
export function inPackage(name: string, text = ""): string {
  return `syntax = "proto3";\npackage ${name};\n${text}`.trim();
}

export function usingGoogleApi(file: string, text: string): string {
  return `import "google/api/${file}.proto";\n${text}`;
}
