// What a fix needs to know of one file, so that it can be planned and checked without keeping any file linked.
import type { Definition, Import } from "../../../compiler/schema/model.js";
import type { StringNames } from "./string-names.js";
import type { NameForm, Word } from "./words.js";

/** A record is its three parts in JSON, with this between them. Most files are asked only for the first. */
export const SEPARATOR = "\t";

export interface Links {
  readonly imports: readonly IndexedImport[];
  /** The import paths of the other files whose definitions it names. */
  readonly namedFiles: readonly string[];
  /** The full names outside the file that its strings may mean. */
  readonly namesInStrings: readonly string[];
  readonly untraced: StringNames["untraced"];
}

export interface IndexedImport extends Readonly<Pick<Import, "path" | "modifier" | "isUnused">> {
  /** With its quotes. */
  readonly written: Word | undefined;
}

/** Parents come first. A `parent` is an index into the same list; it and `start` are -1 where there is none. */
export type Declarations = readonly (readonly [
  kind: Definition["kind"],
  name: string,
  parent: number,
  start: number,
  traits?: Traits,
])[];

/** What sets a definition apart from most of its kind. */
export interface Traits {
  readonly isExtension?: true;
  readonly isMap?: true;
  /** The field or the message that a `group` declares. */
  readonly isGroup?: true;
  readonly hasOwnJsonName?: true;
  readonly reservedNames?: readonly string[];
}

export interface Uses {
  readonly packageWords: readonly Word[];
  /** Each definition that the compiler found for a name, once. */
  readonly targets: readonly Target[];
  readonly names: readonly (readonly [target: number, form: NameForm, ...offsets: number[]])[];
  /** The full name of each RPC's request and response. */
  readonly rpcTypes: readonly string[];
  readonly strings: Pick<StringNames, "names" | "lookalikes">;
}

/** `type` is given for a field that is, or may be, called by the name of its type. */
export type Target = readonly [path: string, fullName: string, type?: Target];
