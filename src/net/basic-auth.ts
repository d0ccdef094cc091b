import type { Login } from "./netrc.js";

/** The value of an Authorization header. */
export function basicAuth({ login, password }: Login): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;
}
