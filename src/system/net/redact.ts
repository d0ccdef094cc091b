declare const redacted: unique symbol;

/** Text that is fit to print. It may have lost a user name, a query or even the host, so it leads nowhere. */
export type Redacted = string & { readonly [redacted]: true };

/** A URL or a path as the user wrote it. Any string is one, except a `Redacted` one. */
export type Address = string & { readonly [redacted]?: never };

/**
 * Text that may hold a URL, made fit to print: without the user and password before the host, or the query, where
 * signed links keep their secret. An ssh user alone is no secret. A password may hold any character, even "/" and
 * "@", so after a colon everything goes up to the last "@".
 */
export function withoutCredentials(text: string): Redacted {
  return redact(text) as Redacted;
}

function redact(text: string): string {
  const [, scheme, rest] = /^(\s*[a-z][a-z0-9+.-]*:\/\/)(.*)$/is.exec(text) ?? [];
  if (scheme === undefined || rest === undefined || /^\s*file:/i.test(scheme)) return text;
  const authority = rest.split("/", 1)[0] ?? "";
  const mayHavePassword = /^[^@[]*:/.test(authority);
  if (/ssh/i.test(scheme) && !mayHavePassword) return text;
  const beforeOptions = rest.replace(/#(?:format|branch|tag|commit|ref|subdir|depth)=.*/s, "");
  const userEnd = (mayHavePassword ? beforeOptions : authority).lastIndexOf("@");
  return scheme + rest.slice(userEnd + 1).replace(/\?[^#]*/, "");
}
