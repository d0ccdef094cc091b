import { compile } from "../../compiler/compile.js";
import { ListIndex } from "../../compiler/list-index.js";
import { DESCRIPTOR_PATH } from "../../compiler/load.js";
import { OPTIONS_TYPE_NAMES } from "../../compiler/options/interpret.js";
import type { Element, Field, File, Message } from "../../compiler/schema/model.js";
import type { Symbols } from "./link.js";

const fieldsByNumber = new ListIndex(({ number }: Field) => number);
/** Options below this number are built in. */
const FIRST_EXTENSION_NUMBER = 1000;

let builtIn: File | undefined;

export function builtInDescriptorFile(): File {
  builtIn ??= compile([DESCRIPTOR_PATH], { resolve: () => undefined, list: () => [] }).schema.files[0] as File;
  return builtIn;
}

/** The definitions of options: the image's own, or else those of the built-in descriptor.proto. */
export class OptionTypes {
  readonly #symbols: Symbols;
  readonly #byKind = new Map<Element["kind"], Message>();
  /** Fields and extensions by number, for each message's full name. */
  readonly #members = new Map<string, Map<number, Field>>();

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
    for (const extension of symbols.extensions) {
      const members = this.#membersOf(extension.extendeeName);
      if (!members.has(extension.number)) members.set(extension.number, extension);
    }
  }

  optionsOf(kind: Element["kind"]): Message {
    let type = this.#byKind.get(kind);
    if (type === undefined) {
      const name = `google.protobuf.${OPTIONS_TYPE_NAMES.get(kind)}`;
      type = this.#ownMessage(name) ?? (builtInMessage(name) as Message);
      this.#byKind.set(kind, type);
    }
    return type;
  }

  member(type: Message, number: number): Field | undefined {
    const members = this.#membersOf(type.fullName);
    const known = members.get(number);
    if (known) return known;
    // The image's descriptor.proto may be older than its compiler's, and lack even `features`.
    const mayBeBuiltIn = number < FIRST_EXTENSION_NUMBER && type.file.path === DESCRIPTOR_PATH;
    const builtIn = (mayBeBuiltIn && builtInMessage(type.fullName)?.fields) || [];
    const field = fieldsByNumber.find(type.fields, number) ?? fieldsByNumber.find(builtIn, number);
    if (field) members.set(number, field);
    return field;
  }

  #membersOf(fullName: string): Map<number, Field> {
    let members = this.#members.get(fullName);
    if (members === undefined) {
      members = new Map();
      this.#members.set(fullName, members);
    }
    return members;
  }

  #ownMessage(fullName: string): Message | undefined {
    const own = this.#symbols.definitions.get(fullName);
    return own?.kind === "message" ? own : undefined;
  }
}

function builtInMessage(fullName: string): Message | undefined {
  return builtInDescriptorFile().messages.find((message) => message.fullName === fullName);
}
