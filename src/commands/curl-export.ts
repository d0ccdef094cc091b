import { join } from "node:path";
import { printable } from "../check/report/escape.js";
import { isWellKnown } from "../compiler/sources.js";
import type { ServerTypes } from "../message/curl/server-types.js";
import { DEFAULT_INDENT } from "../rewrite/format/indent.js";
import { printSources } from "../rewrite/print/print.js";
import { Failure } from "../system/failure.js";
import { replaceFiles } from "../system/output/replace.js";
import type { Context } from "./frame/context.js";

/** Writes the files of every service that a server lists, and what they import, except the well-known types. */
export async function exportServer(server: ServerTypes, folder: string, { cwd, log }: Context): Promise<void> {
  const warn = (message: string): void => log.warn(printable(message));
  for (const symbol of await server.client.listServices()) {
    if (!server.registry.getService(symbol)) await server.learn({ symbol });
    if (!server.registry.getService(symbol)) warn(`the server lists ${symbol}, but has no schema for it`);
  }
  const wanted = server.schema.files.filter(({ path }) => !isWellKnown(path));
  if (wanted.length === 0) throw new Failure("server reflection gave no files to export");
  const files = printSources(server.schema, wanted, { indent: DEFAULT_INDENT, warn });
  replaceFiles(
    files.map(({ path, content }) => ({ path: join(folder, path), content })),
    { cwd, createFolders: true },
  );
}
