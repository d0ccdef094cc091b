// What a custom rule sees of a schema. Every name here is a public promise.

/**
 * An enum value is its name, a 64-bit integer a bigint, a repeated field an array, and a map or a message an object.
 * A message has only the fields that are set, by their names in the schema; an extension's is its full name.
 */
export type OptionValue =
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | readonly OptionValue[]
  | { readonly [name: string]: OptionValue | undefined };

/** A piece of a declaration, or an option by the names that lead to it. `syntax` and `package` belong to a file. */
export type Part =
  | "name"
  | "number"
  | "label"
  | "type"
  | "input"
  | "output"
  | "syntax"
  | "package"
  | { readonly option: readonly string[] };

/** Offsets into a file's `text`. `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Written {
  /** The comment directly above, without its markers; empty when there is none. A file's is that of its `package`. */
  readonly comment: string;
  /** A built-in option by its name, or a custom one by its full name. Nothing when it is not set. */
  option<Value = OptionValue>(name: string): Value | undefined;
  /** Where it, or a part of it, is written. Nothing in an image, or for a part that is left out. */
  range(part?: Part): Range | undefined;
}

interface Named extends Written {
  readonly name: string;
  /** Without a leading dot. An enum value's is a sibling of its enum's, as in the language. */
  readonly fullName: string;
  readonly file: File;
}

interface Scope {
  /** Without map entries. */
  readonly messages: readonly Message[];
  readonly enums: readonly Enum[];
  readonly extensions: readonly Field[];
}

interface Reserving {
  readonly reservedNames: readonly string[];
  /** Both ends belong to a range. */
  readonly reservedRanges: readonly { readonly start: number; readonly end: number }[];
}

export interface File extends Written, Scope {
  readonly kind: "file";
  /** The path that imports name. */
  readonly path: string;
  /** Empty when the file declares none. */
  readonly package: string;
  /** `proto2`, `proto3`, or an edition like `2023`. */
  readonly syntax: string;
  /** The paths that it imports. */
  readonly imports: readonly string[];
  readonly services: readonly Service[];
  /** Absent in an image. */
  readonly text: string | undefined;
}

export interface Message extends Named, Scope, Reserving {
  readonly kind: "message";
  readonly parent: File | Message;
  /** In declaration order, members of oneofs included. */
  readonly fields: readonly Field[];
  readonly oneofs: readonly Oneof[];
}

export interface Field extends Named {
  readonly kind: "field";
  /** Where it is declared, which for an extension is not the message it extends. */
  readonly parent: File | Message;
  readonly number: number;
  readonly jsonName: string;
  /** A map is repeated. */
  readonly label: "optional" | "required" | "repeated";
  /** Whether being unset can be told from having the default value. */
  readonly hasPresence: boolean;
  /** A scalar's keyword, like `int32`, or the full name of a message or enum. For a map, that of its values. */
  readonly type: string;
  /** The message or enum that `type` names, unless an image leaves its file out. */
  readonly resolvedType: Message | Enum | undefined;
  /** The type of the keys, if it is a map. */
  readonly mapKey: string | undefined;
  readonly oneof: Oneof | undefined;
  /** The full name of the extended message; empty unless this is an extension. */
  readonly extendeeName: string;
}

export interface Oneof extends Named {
  readonly kind: "oneof";
  readonly parent: Message;
  readonly fields: readonly Field[];
}

export interface Enum extends Named, Reserving {
  readonly kind: "enum";
  readonly parent: File | Message;
  readonly values: readonly EnumValue[];
}

export interface EnumValue extends Named {
  readonly kind: "enumValue";
  readonly parent: Enum;
  readonly number: number;
}

export interface Service extends Named {
  readonly kind: "service";
  readonly parent: File;
  readonly methods: readonly Method[];
}

export interface Method extends Named {
  readonly kind: "method";
  readonly parent: Service;
  readonly inputName: string;
  readonly outputName: string;
  /** These two are absent when an image leaves their files out. */
  readonly input: Message | undefined;
  readonly output: Message | undefined;
  readonly isClientStreaming: boolean;
  readonly isServerStreaming: boolean;
}

export type Definition = Message | Field | Oneof | Enum | EnumValue | Service | Method;
export type Element = File | Definition;
