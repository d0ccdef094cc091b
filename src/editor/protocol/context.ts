// What the handlers of requests share.

import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Location,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../host.js";
import { retrying } from "../projects/project.js";
import type { Place } from "../text/places.js";
import type { Focus, Workbench } from "../workbench.js";
import { fileUri, pathOf } from "./uris.js";

export interface Context {
  readonly connection: Connection;
  readonly workbench: Workbench;
  readonly client: ClientCapabilities;
  /** By path. */
  readonly open: ReadonlyMap<string, TextDocument>;
}

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result>;

/** A failure becomes the request's error. A cancelled request is answered at once, whatever it waits for. */
export function answering<Params, Result>(
  work: (params: Params, signal: AbortSignal) => Result | Promise<Result>,
): Handler<Params, Result> {
  return (params, token) =>
    new Promise((resolve, reject) => {
      const cancelling = new AbortController();
      function cancel(): void {
        cancelling.abort();
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, "the request was cancelled"));
      }
      if (token.isCancellationRequested) return cancel();
      const listener = token.onCancellationRequested(cancel);
      retrying(async () => work(params, cancelling.signal))
        .then(resolve, (error) => reject(error instanceof ResponseError ? error : failed(messageOf(error))))
        .finally(() => listener.dispose());
    });
}

function failed(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** For a request about an open schema. Any other file gets null. */
export function focused<Params extends { readonly textDocument: TextDocumentIdentifier }, Result>(
  { workbench }: Context,
  work: (focus: Focus, params: Params, signal: AbortSignal) => Result | undefined | Promise<Result | undefined>,
  inConfig?: (source: Focus["document"]["source"], params: Params) => Result | undefined,
): Handler<Params, Result | null> {
  return answering(async (params: Params, signal) => {
    const path = pathOf(params.textDocument.uri);
    const config = workbench.configAt(path);
    if (config) return inConfig?.(config.source, params) ?? null;
    const focus = await workbench.focus(path);
    return (focus && (await work(focus, params, signal))) ?? null;
  });
}

/** An open file keeps the editor's spelling. */
export function uriOf({ open }: Pick<Context, "open">, path: string): string {
  return open.get(path)?.uri ?? fileUri(path);
}

export function locationsOf(context: Context, onDisk: (path: string) => string, places: readonly Place[]): Location[] {
  const uris = new Map<string, string>();
  return places.map(({ path, range }) => {
    if (!uris.has(path)) uris.set(path, uriOf(context, onDisk(path)));
    return { uri: uris.get(path) as string, range };
  });
}
