// The linked model that everything after the compiler reads. Only the compiler and the image decoder write to it,
// and managed mode to its options.
// `node` and `tree` are set when the schema was compiled from source; rules leave them to the functions in locate.ts.
import type { Span } from "../source/source-file.js";
import type {
  EnumNode,
  EnumValueNode,
  ExtendNode,
  ExtensionsNode,
  FieldNode,
  ImportNode,
  Label,
  MessageNode,
  MethodNode,
  Node,
  OneofNode,
  RangeNode,
  ServiceNode,
  SyntaxTree,
  Visibility,
} from "../syntax/tree.js";
import type { Edition, FieldType } from "./descriptor-enums.js";
import type { Features } from "./features.js";

export interface Schema {
  /** In image order: each file after the files it imports. */
  readonly files: readonly File[];
}

/** The registry module that a file belongs to. */
export interface ModuleIdentity {
  readonly registry: string;
  readonly owner: string;
  readonly name: string;
  readonly commit: string | undefined;
}

export type Element = File | Definition | ExtensionRange;
export type Definition = Message | Field | Oneof | Enum | EnumValue | Service | Method;

interface Configurable {
  /** Absent when the descriptor has no options message. */
  options: MessageValue | undefined;
  /** Resolved: inherited, overridden, and in proto2 and proto3 inferred from labels, groups and `packed`. */
  features: Features;
}

export interface File extends Configurable {
  readonly kind: "file";
  /** The path that imports name. */
  readonly path: string;
  /** The path as the user would type it. */
  readonly displayPath: string;
  readonly module: ModuleIdentity | undefined;
  /** True when the file is here only because a target needs it. */
  readonly isImport: boolean;
  /** `Proto2` and `Proto3` stand for the two syntaxes. */
  edition: Edition;
  isSyntaxSpecified: boolean;
  /** Empty when the file declares none. */
  package: string;
  /** In source order, option imports included. */
  readonly imports: Import[];
  readonly messages: Message[];
  readonly enums: Enum[];
  readonly services: Service[];
  readonly extensions: Field[];
  readonly tree: SyntaxTree | undefined;
  readonly sourceInfo: SourceInfo | undefined;
  /** Encoded fields of an image's descriptors that a later descriptor.proto defines. */
  unknownFields: Map<Element, Uint8Array[]> | undefined;
}

/** The SourceCodeInfo of a file read from an image. */
export interface SourceInfo {
  readonly bytes: Uint8Array;
  /** The locations with this path, in the order recorded. */
  find(path: readonly number[]): SourceLocation[];
}

export interface SourceLocation {
  readonly span: Span;
  readonly leadingComments: string;
  readonly trailingComments: string;
  readonly detachedComments: readonly string[];
}

export interface Import {
  readonly path: string;
  readonly modifier: "public" | "weak" | "option" | undefined;
  /** Absent when an image leaves the file out. */
  file: File | undefined;
  isUnused: boolean;
  readonly node: ImportNode | undefined;
}

interface Named extends Configurable {
  readonly name: string;
  /** Without a leading dot. An enum value's is a sibling of its enum's, as in the language. */
  readonly fullName: string;
  readonly file: File;
  /** The position in the parent's list of this kind, as in source info paths. */
  readonly index: number;
}

/** Both ends belong to the range, whatever the descriptor's convention. */
export interface NumberRange {
  readonly start: number;
  /** `max` is the greatest number that the parent allows. */
  end: number;
  readonly node: RangeNode | undefined;
}

export interface Message extends Named {
  readonly kind: "message";
  readonly parent: File | Message;
  readonly visibility: Visibility | undefined;
  readonly isMapEntry: boolean;
  /** In declaration order, members of oneofs included. */
  readonly fields: Field[];
  /** Declared oneofs, then the synthetic ones of proto3 optional fields. */
  readonly oneofs: Oneof[];
  /** Map entries and groups included. */
  readonly messages: Message[];
  readonly enums: Enum[];
  readonly extensions: Field[];
  readonly extensionRanges: ExtensionRange[];
  readonly reservedRanges: NumberRange[];
  readonly reservedNames: string[];
  /** A field's node for a group or a map entry. */
  readonly node: MessageNode | FieldNode | undefined;
}

export interface ExtensionRange extends NumberRange, Configurable {
  readonly kind: "extensionRange";
  readonly file: File;
  readonly parent: Message;
  readonly index: number;
  readonly statement: ExtensionsNode | undefined;
}

export interface Field extends Named {
  readonly kind: "field";
  /** Where it is declared, which for an extension is not the message it extends. */
  readonly parent: File | Message;
  readonly number: number;
  /** As in the descriptor. */
  readonly label: Label;
  /** As in the descriptor: a delimited field of an edition is `Message`, with the feature set. */
  type: FieldType;
  /** The full name of the message or enum; empty for scalars. */
  typeName: string;
  /** Absent for scalars, and when an image leaves the type's file out. */
  resolvedType: Message | Enum | undefined;
  /** The full name of the extended message; empty unless this is an extension. */
  extendeeName: string;
  extendee: Message | undefined;
  oneof: Oneof | undefined;
  readonly isProto3Optional: boolean;
  /** The declared name, or else the derived one. */
  jsonName: string;
  /** In the descriptor's text form; bytes for a string that is not UTF-8. */
  defaultValue: string | Uint8Array | undefined;
  /** Absent for the key and value of a map entry. */
  readonly node: FieldNode | undefined;
  readonly extendNode: ExtendNode | undefined;
}

export interface Oneof extends Named {
  readonly kind: "oneof";
  readonly parent: Message;
  readonly fields: Field[];
  /** True for the oneof that wraps a proto3 optional field. */
  readonly isSynthetic: boolean;
  readonly node: OneofNode | undefined;
}

export interface Enum extends Named {
  readonly kind: "enum";
  readonly parent: File | Message;
  readonly visibility: Visibility | undefined;
  readonly values: EnumValue[];
  readonly reservedRanges: NumberRange[];
  readonly reservedNames: string[];
  readonly node: EnumNode | undefined;
}

export interface EnumValue extends Named {
  readonly kind: "enumValue";
  readonly parent: Enum;
  readonly number: number;
  readonly node: EnumValueNode | undefined;
}

export interface Service extends Named {
  readonly kind: "service";
  readonly parent: File;
  readonly methods: Method[];
  readonly node: ServiceNode | undefined;
}

export interface Method extends Named {
  readonly kind: "method";
  readonly parent: Service;
  inputName: string;
  input: Message | undefined;
  outputName: string;
  output: Message | undefined;
  readonly isClientStreaming: boolean;
  readonly isServerStreaming: boolean;
  readonly node: MethodNode | undefined;
}

/**
 * An enum is its number, a 64-bit integer a bigint. A string that is not UTF-8 is bytes.
 * The `value` of an Any that was written out as a literal is a `MessageValue`, and a map is a list of entries.
 */
export type Value = boolean | number | bigint | string | Uint8Array | MessageValue;

/** An options message, or a message inside one. */
export interface MessageValue {
  readonly type: Message;
  /** In the order they were first set, one entry for each field or extension. */
  fields: FieldValue[];
  /** Encoded fields of an image whose definitions it lacks. */
  unknown: Uint8Array | undefined;
}

export interface FieldValue {
  readonly field: Field;
  /** Exactly one, unless the field is repeated. */
  readonly values: Value[];
  /**
   * What set each value: an option, a field of a literal, or an item of a list. There is no entry for a message that
   * options only reach through, like `a` in `(a).b = 1`, and none in a decoded image.
   */
  readonly nodes: Node[];
}
