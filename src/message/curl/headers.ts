import { Failure } from "../../system/failure.js";
import { basicAuth } from "../../system/net/basic-auth.js";

/** Names are in lower case, and may repeat. */
export type HeaderList = readonly (readonly [name: string, value: string])[];

export const HEADER_START = /^([\w!#$%&'*+.^`|~-]+)\s*:/;
/** The protocols set these themselves. */
const RESERVED = /^(?:(?:connect|grpc)-.*|accept|(?:accept|content|transfer)-encoding|content-type|te)$/;
/** These describe the connection or the body, which are not the caller's to describe. */
const IGNORED = ["connection", "content-length", "keep-alive", "upgrade"];

/** Reads `name: value` lines. No message quotes a value, which may be a secret. */
export function parseHeaders(lines: readonly string[], origin: string): HeaderList {
  const headers = lines.map((line, index) => {
    const [start, written] = HEADER_START.exec(line.trim()) ?? [];
    if (!start || !written) throw new Failure(`${origin}: header ${index + 1} must read "name: value"`);
    const name = written.toLowerCase();
    const value = line.trim().slice(start.length).trim();
    if (RESERVED.test(name)) throw new Failure(`${origin}: the header "${written}" belongs to the protocol`);
    if (/[^\t -~\x80-\uffff]/.test(value))
      throw new Failure(`${origin}: the header "${written}" has a control character`);
    // Node sends a character as one byte.
    return [name, Buffer.from(value).toString("latin1")] as const;
  });
  return headers.filter(([name]) => !IGNORED.includes(name));
}

/** A header a line. Empty lines and comments are skipped. */
export function parseHeaderFile(text: string, origin: string): HeaderList {
  return parseHeaders(
    text.split("\n").filter((line) => !/^\s*(#|$)/.test(line)),
    origin,
  );
}

export function headerValue(headers: HeaderList, name: string): string | undefined {
  return headers.find(([known]) => known === name)?.[1];
}

/** Adds those of `defaults` whose names are not there yet. */
export function withDefaults(headers: HeaderList, defaults: HeaderList): HeaderList {
  return [...headers, ...defaults.filter(([name]) => headerValue(headers, name) === undefined)];
}

export function basicAuthorization(user: string, password: string): HeaderList {
  return [["authorization", basicAuth({ login: user, password })]];
}
