import type { Registry } from "@bufbuild/protobuf";
import { ConnectError } from "@connectrpc/connect";
import { printable } from "../check/report/escape.js";
import { openOptions, stdinChunks } from "../check/session.js";
import { Catalog } from "../message/curl/catalog.js";
import { parseBaseUrl, parseMethodUrl } from "../message/curl/endpoint.js";
import { invoke } from "../message/curl/invoke.js";
import { ReflectionClient } from "../message/curl/reflection.js";
import { readRequestInput } from "../message/curl/request-input.js";
import { describeRpcError, exitCodeOf } from "../message/curl/rpc-error.js";
import { ServerTypes } from "../message/curl/server-types.js";
import { Trace } from "../message/curl/trace.js";
import { typesOf } from "../message/types.js";
import { growingFile } from "../system/output/growing-file.js";
import { CURL_FLAGS, checkCurlFlags, usesReflection } from "./curl-flags.js";
import { describeServer } from "./curl-server.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { UsageFailure } from "./frame/parse.js";
import { compileInput } from "./input.js";

const WHOLE_INPUT = { path: [], excludePath: [], config: undefined, disableSymlinks: false };

export const command = defineCommand({
  details:
    "The URL ends in /package.Service/Method; for a listing or --export it is the server's own. Requests and responses are JSON. " +
    "A failed call is printed on standard error, and the exit code is its gRPC code times 8.",
  arguments: ["[url]"],
  flags: CURL_FLAGS,
  async run([url], flags, context): Promise<number> {
    checkCurlFlags(flags);
    const isListing = flags.listServices || flags.listMethods || Boolean(flags.export);
    const reflects = usesReflection(flags);
    if (url === undefined && (reflects || !isListing)) throw new UsageFailure("the argument <url> is missing");
    const endpoint = isListing ? undefined : parseMethodUrl(url ?? "");
    const base = endpoint?.base ?? (reflects ? parseBaseUrl(url ?? "") : undefined);

    const trace = new Trace(flags.verbose ? (line) => context.stderr.write(`strop: ${printable(line)}\n`) : undefined);
    const { headers, reflectHeaders, data } = await readRequestInput(flags, openOptions(WHOLE_INPUT, context));
    const server = base && (await describeServer(base, headers, flags, context, trace));
    const schemas: Registry[] = [];
    for (const input of flags.schema) schemas.push(typesOf((await compileInput(input, WHOLE_INPUT, context)).schema));
    const reflection = reflects && server && new ReflectionClient(server(reflectHeaders, true), flags.reflectProtocol);
    const serverTypes = reflection ? new ServerTypes(reflection, trace) : undefined;
    const catalog = new Catalog(schemas, serverTypes, trace);

    if (flags.export && serverTypes) {
      await (await import("./curl-export.js")).exportServer(serverTypes, flags.export, context);
      return EXIT_OK;
    }
    if (!endpoint || !server) {
      const names = await (flags.listServices ? catalog.listServices() : catalog.listMethods());
      context.stdout.write(names.map((name) => `${printable(name)}\n`).join(""));
      return EXIT_OK;
    }
    const write = flags.output && flags.output !== "-" ? growingFile(flags.output, context.cwd) : context.stdout.write;
    const method = await catalog.findMethod(endpoint.service, endpoint.method);
    const client = server(headers, method.methodKind === "bidi_streaming");
    const stdin = (): AsyncIterable<Uint8Array> => stdinChunks(context);
    try {
      const invocation = { method, catalog, data, emitDefaults: flags.emitDefaults, trace, stdin };
      for await (const response of invoke(client, invocation)) {
        write(response);
        // A stream need never end.
        if (context.stdout.isClosed?.()) break;
      }
      write("");
      return EXIT_OK;
    } catch (error) {
      if (!(error instanceof ConnectError)) throw error;
      context.stderr.write(await describeRpcError(error, catalog));
      return exitCodeOf(error);
    }
  },
});
