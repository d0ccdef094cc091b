import crypto from "node:crypto";

/** `hash` is twice as fast on short input, but Node has it only from 20.12 on. */
export function digest(data: string | Uint8Array): string {
  return crypto.hash?.("sha1", data, "base64url") ?? crypto.createHash("sha1").update(data).digest("base64url");
}
