// What the names in an expression can mean, besides its variables.
import { compile } from "../../../compiler/compile.js";
import { inImportOrder } from "../../../compiler/schema/import-order.js";
import type { EnumValue, Field, File, Message } from "../../../compiler/schema/model.js";
import { walkFile } from "../../../compiler/schema/walk.js";
import { WELL_KNOWN_TYPES } from "../../../generated/well-known-types.js";
import {
  BOOL,
  BYTES,
  type CelType,
  DOUBLE,
  DYN,
  INT,
  listOf,
  mapOf,
  messageType,
  NULL,
  STRING,
  typeOf,
  UINT,
} from "./types.js";

interface Index {
  readonly messages: Map<string, Message>;
  /** CEL names a value through its enum, like `acme.v1.Size.SIZE_LARGE`. */
  readonly enumValues: Map<string, EnumValue>;
  readonly extensions: Map<string, Field>;
}

const TYPE_NAMES: ReadonlyMap<string, CelType> = new Map([
  ...[BOOL, BYTES, DOUBLE, INT, UINT, STRING, listOf(DYN), mapOf(DYN, DYN), typeOf(DYN)].map(
    (type) => [type.name, type] as const,
  ),
  ["null_type", NULL],
]);

const indexes = new WeakMap<File, Index>();
let wellKnownFiles: readonly File[] | undefined;

/** The definitions of a file and of everything that it imports. The well-known types need no import. */
export class Declarations {
  readonly #indexes: readonly Index[];

  constructor(file: File) {
    this.#indexes = inImportOrder([file]).map(indexOf);
  }

  message(fullName: string): Message | undefined {
    return this.#find(fullName, ({ messages }) => messages.get(fullName));
  }

  /** An extension goes by its full name. */
  field(message: Message, name: string): Field | undefined {
    const own = message.fields.find((field) => field.name === name);
    if (own) return own;
    const extension = this.#find(name, ({ extensions }) => extensions.get(name));
    return extension?.extendeeName === message.fullName ? extension : undefined;
  }

  /** What a name that stands for a type or an enum value means. CEL's own types have no definition. */
  constant(name: string): { type: CelType; definition?: Message | EnumValue } | undefined {
    const builtIn = TYPE_NAMES.get(name);
    if (builtIn) return { type: typeOf(builtIn) };
    const definition = this.message(name) ?? this.#find(name, ({ enumValues }) => enumValues.get(name));
    return definition && { type: definition.kind === "message" ? typeOf(messageType(name)) : INT, definition };
  }

  #find<Found>(name: string, look: (index: Index) => Found | undefined): Found | undefined {
    const found = this.#indexes.map(look).find(Boolean);
    if (found || !name.startsWith("google.protobuf.")) return found;
    wellKnownFiles ??= compile([...WELL_KNOWN_TYPES.keys()], { resolve: () => undefined, list: () => [] }).schema.files;
    return wellKnownFiles.map(indexOf).map(look).find(Boolean);
  }
}

function indexOf(file: File): Index {
  const known = indexes.get(file);
  if (known) return known;
  const index: Index = { messages: new Map(), enumValues: new Map(), extensions: new Map() };
  walkFile(file, (element) => {
    if (element.kind === "message") index.messages.set(element.fullName, element);
    if (element.kind === "enumValue") index.enumValues.set(`${element.parent.fullName}.${element.name}`, element);
    if (element.kind === "field" && element.extendeeName !== "") index.extensions.set(element.fullName, element);
  });
  indexes.set(file, index);
  return index;
}
