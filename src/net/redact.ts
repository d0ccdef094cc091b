/**
 * Text that may hold a URL, made fit to print: without the user and password before the host, or the query, where
 * signed links keep their secret. An ssh user alone is no secret. A password may hold any character, so everything
 * up to the last "@" goes when what follows the scheme does not read as a host.
 */
export function withoutCredentials(text: string): string {
  const [, scheme, rest] = /^(\s*[a-z][a-z0-9+.-]*:\/\/)(.*)$/is.exec(text) ?? [];
  if (scheme === undefined || rest === undefined || /^\s*file:/i.test(scheme)) return text;
  const authority = rest.split("/", 1)[0] ?? "";
  if (/ssh/i.test(scheme) && /^[^:@]*@[^@]*$/.test(authority)) return text;
  const hasStrayPassword = !authority.includes("@") && /^[^[]*:\d*[^\d#?]/.test(authority);
  const userEnd = (hasStrayPassword ? rest : authority).lastIndexOf("@");
  return scheme + rest.slice(userEnd + 1).replace(/\?[^#]*/, "");
}
