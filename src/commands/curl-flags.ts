import { PROTOCOLS } from "../message/curl/client.js";
import { HEADER_START } from "../message/curl/headers.js";
import { REFLECTION_PROTOCOLS } from "../message/curl/reflection.js";
import { LONGEST_TIMER } from "./frame/context.js";
import { InvalidValue, parseBoolean, parseList } from "./frame/flag-values.js";
import { booleanFlag, choiceFlag, type Flag, type FlagValues, listFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";

/** Gives milliseconds. */
function secondsFlag(description: string): Flag<number | undefined> {
  const parse = (text: string): number => {
    if (!(Number(text) > 0)) throw new InvalidValue("use a number of seconds above 0");
    return Math.min(Math.ceil(Number(text) * 1000), LONGEST_TIMER);
  };
  return { valueName: "seconds", description, initial: undefined, parse };
}

/** Commas separate headers, as in buf, but only where each part is one: `Accept-Language: de, en` stays whole. */
function headersFlag(description: string, short?: string): Flag<readonly string[]> {
  const split = (text: string): string[] => {
    try {
      const parts = parseList(text);
      return parts.every((part) => HEADER_START.test(part.trim()) || /^(@|\*$)/.test(part)) ? parts : [text];
    } catch {
      return [text];
    }
  };
  return {
    valueName: "header",
    description,
    short,
    initial: [],
    parse: (text, previous) => [...previous, ...split(text)],
  };
}

const reflect: Flag<boolean | undefined> = {
  description: "Ask the server for the schema; the default without --schema",
  initial: undefined,
  parse: parseBoolean,
};

export const CURL_FLAGS = {
  schema: listFlag("input", "Take the schema from this input; repeat the flag for more"),
  reflect,
  reflectHeader: headersFlag('A header for reflection requests, @file, or "*" for those of --header'),
  reflectProtocol: choiceFlag("name", REFLECTION_PROTOCOLS, "Use only this version of reflection"),
  listServices: booleanFlag("List the services instead of calling one"),
  listMethods: booleanFlag("List the methods instead of calling one"),
  export: stringFlag("folder", "Write the server's schema here as .proto files instead of calling a method"),
  protocol: choiceFlag("name", PROTOCOLS, "The RPC protocol, connect by default"),
  data: stringFlag("json", "The requests as JSON, or @file, or @- for standard input", { short: "d" }),
  header: headersFlag('A "name: value" header, or @file, or @- for standard input', "H"),
  userAgent: stringFlag("text", "The User-Agent header", { short: "A" }),
  user: stringFlag("user:password", "Send basic authorization; without a colon, ask for the password", { short: "u" }),
  netrc: booleanFlag("Take basic authorization from .netrc", { short: "n" }),
  netrcFile: stringFlag("file", "Take basic authorization from this file"),
  output: stringFlag("file", "Write the responses here, not to standard output", { short: "o" }),
  emitDefaults: booleanFlag("Also print the fields that are not set"),
  cacert: stringFlag("file", "Trust only the authorities in this PEM file"),
  cert: stringFlag("file", "Present this PEM client certificate", { short: "E" }),
  key: stringFlag("file", "The PEM private key of --cert"),
  insecure: booleanFlag("Do not verify the server's certificate", { short: "k" }),
  servername: stringFlag("name", "The name to ask for and verify in the TLS handshake"),
  http2PriorKnowledge: booleanFlag("Use HTTP/2, even without TLS"),
  http3: booleanFlag("Not supported", { hidden: true }),
  unixSocket: stringFlag("path", "Connect to this socket, not to the URL's host and port"),
  connectTimeout: secondsFlag("Give up connecting after this long"),
  keepaliveTime: secondsFlag("The time between TCP keepalive probes, 60 by default"),
  noKeepalive: booleanFlag("Send no TCP keepalive probes"),
  verbose: booleanFlag("Describe connections, headers and trailers on standard error", { short: "v" }),
};

export type CurlFlags = FlagValues<typeof CURL_FLAGS>;

export function usesReflection(flags: CurlFlags): boolean {
  return flags.reflect ?? flags.schema.length === 0;
}

export function checkCurlFlags(flags: CurlFlags): void {
  const reflects = usesReflection(flags);
  const stdinSchemas = flags.schema.filter((input) => /^-(#|$)/.test(input)).length;
  const requestUsesStdin = [flags.data, ...flags.header, ...flags.reflectHeader].includes("@-");
  const conflicts: [unknown, string][] = [
    [flags.http3, "HTTP/3 is not supported; leave out --http3 to use HTTP/2 or HTTP/1.1"],
    [!reflects && flags.schema.length === 0, "--reflect=false needs --schema"],
    [
      !reflects && (flags.reflectHeader.length > 0 || flags.reflectProtocol),
      "--reflect-header and --reflect-protocol need --reflect",
    ],
    [flags.listServices && flags.listMethods, "give only one of --list-services and --list-methods"],
    [
      flags.export && (flags.listServices || flags.listMethods || flags.data || flags.schema.length > 0),
      "--export only asks the server for its schema; leave out --schema, --data and the listing flags",
    ],
    [flags.netrc && flags.netrcFile, "give only one of --netrc and --netrc-file"],
    [flags.noKeepalive && flags.keepaliveTime, "give only one of --no-keepalive and --keepalive-time"],
    [flags.insecure && flags.cacert, "give only one of --insecure and --cacert"],
    [!flags.cert !== !flags.key, "--cert and --key go together"],
    [stdinSchemas + Number(requestUsesStdin) > 1, "a schema on standard input leaves none for other flags to read"],
  ];
  const conflict = conflicts.find(([isThere]) => isThere);
  if (conflict) throw new UsageFailure(conflict[1]);
}
