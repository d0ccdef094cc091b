import { unescape as decodePercents } from "node:querystring";
import type { Login } from "./netrc.js";

/** The value of an Authorization header. */
export function basicAuth({ login, password }: Login): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;
}

/** What stands before the host of a URL. */
export function writtenLogin({ username, password }: URL): Login | undefined {
  return username || password ? { login: decodePercents(username), password: decodePercents(password) } : undefined;
}
