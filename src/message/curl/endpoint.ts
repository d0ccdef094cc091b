import { Failure } from "../../system/failure.js";
import { withoutCredentials } from "../../system/net/redact.js";

export interface MethodEndpoint {
  /** What comes before the service's name. */
  readonly base: URL;
  readonly service: string;
  readonly method: string;
}

export function parseBaseUrl(text: string): URL {
  if (!/^https?:\/\//i.test(text)) throw invalid(text, "it must begin with http:// or https://");
  if (!URL.canParse(text)) throw invalid(text, "it is not a valid URL");
  const url = new URL(text);
  if (url.search || url.hash) throw invalid(text, "it cannot have a query or a fragment");
  if (url.username || url.password) throw invalid(text, "give the user and password with --user");
  return url;
}

export function parseMethodUrl(text: string): MethodEndpoint {
  const url = parseBaseUrl(text);
  const [, prefix, service, method] = /^(.*)\/([^/]+)\/([^/]+)$/.exec(url.pathname) ?? [];
  if (!service || !method) throw invalid(text, "it must end in /package.Service/Method");
  return { base: new URL(url.origin + prefix), service, method };
}

function invalid(text: string, cause: string): Failure {
  return new Failure(`cannot use the URL "${withoutCredentials(text)}": ${cause}`);
}
