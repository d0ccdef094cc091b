// Holds a plugin to the features and editions that it declares.
import { Edition } from "../compiler/schema/descriptor-enums.js";
import type { File, Message } from "../compiler/schema/model.js";
import { Failure } from "../system/failure.js";
import type { Support } from "./plugin.js";

const FILES_NAMED = 5;

export function checkSupport(support: Support, files: readonly File[], warn: (message: string) => void): void {
  const { proto3Optional, editions } = support;
  const withOptional = proto3Optional ? [] : files.filter(usesProto3Optional);
  if (withOptional.length > 0) warn(`it declares no support for proto3 optional fields, used in ${list(withOptional)}`);

  const withEdition = files.filter(({ edition }) => edition >= Edition.Edition2023);
  if (withEdition.length === 0) return;
  if (!editions) throw new Failure(`it declares no support for editions, used in ${list(withEdition)}`);
  const { minimum, maximum } = editions;
  const outside = withEdition.filter(({ edition }) => edition < minimum || edition > maximum);
  if (outside.length > 0) {
    throw new Failure(
      `it supports the editions ${nameOf(minimum)} to ${nameOf(maximum)}, not that of ${list(outside)}`,
    );
  }
}

export function usesProto3Optional(scope: File | Message): boolean {
  const fields = scope.kind === "message" ? [...scope.fields, ...scope.extensions] : scope.extensions;
  return fields.some(({ isProto3Optional }) => isProto3Optional) || scope.messages.some(usesProto3Optional);
}

function nameOf(edition: number): string {
  return Edition[edition]?.replace("Edition", "").toLowerCase() ?? String(edition);
}

function list(files: readonly File[]): string {
  const named = files.slice(0, FILES_NAMED).map(({ path }) => path);
  return named.join(", ") + (files.length > FILES_NAMED ? ` and ${files.length - FILES_NAMED} more` : "");
}
