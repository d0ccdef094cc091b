// What a registry's error response means.
import { STATUS_CODES } from "node:http";
import { Failure } from "../system/failure.js";
import type { Token } from "./tokens.js";

export class RegistryFailure extends Failure {
  /** A Connect error code, such as `not_found`. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function isRefusal(error: unknown, code: string): error is RegistryFailure {
  return error instanceof RegistryFailure && error.code === code;
}

/** For responses that come from a proxy or a load balancer, and so have no code. */
const CODES_BY_STATUS: Readonly<Record<number, string>> = {
  401: "unauthenticated",
  403: "permission_denied",
  404: "unimplemented",
  429: "unavailable",
  502: "unavailable",
  503: "unavailable",
  504: "unavailable",
};

export function refusal(host: string, status: number, body: Buffer, token: Token | undefined): RegistryFailure {
  const { code = CODES_BY_STATUS[status] ?? "unknown", message } = connectError(body);
  const said = message || `the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trim();
  // A server may quote the token back.
  const cause = token ? said.replaceAll(token.secret, "***") : said;
  return new RegistryFailure(code, `${host}: ${cause}${adviceOn(code, token)}`);
}

function connectError(body: Buffer): { readonly code?: string; readonly message?: string } {
  try {
    const { code, message = "" } = JSON.parse(body.toString());
    return typeof code === "string" && typeof message === "string" ? { code, message } : {};
  } catch {
    return {};
  }
}

function adviceOn(code: string, token: Token | undefined): string {
  if (code !== "unauthenticated" && code !== "permission_denied") return "";
  if (!token) return '; you are not authenticated, so set BUF_TOKEN or run "strop registry login"';
  return `; the token from ${token.source} ${code === "unauthenticated" ? "is not valid there" : "does not allow this"}`;
}
