import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { mend } from "./mend.js";

/** Problems are those of the text as `typed`. Features read it `mended`. */
export type Form = "typed" | "mended";

/** One version of a file that is open in the editor. */
export class Document {
  /** Absolute. */
  readonly path: string;
  readonly source: SourceFile;
  readonly #bytes: Partial<Record<Form, Buffer>> = {};
  #tree: SyntaxTree | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    // The editor counts a byte-order mark as a character, and ends a line at a lone carriage return.
    this.source = new SourceFile(path, text.replace(/^\ufeff/, " ").replace(/\r(?!\n)/g, "\n"));
  }

  get tree(): SyntaxTree {
    this.#tree ??= parse(this.source).tree;
    return this.#tree;
  }

  bytes(form: Form): Buffer {
    this.#bytes[form] ??= Buffer.from(form === "typed" ? this.source.text : mend(this.tree));
    return this.#bytes[form];
  }
}
