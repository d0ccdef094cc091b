import { mapEntryOf } from "../../compiler/schema/fields.js";
import type { Element, Field, File, Message, MessageValue } from "../../compiler/schema/model.js";
import { getString, isMessageValue } from "../../compiler/schema/values.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { type Selectable, type TypeNames, typesIn } from "./names.js";

/**
 * Why an element stays. A `namespace` only encloses something that does. What is there only for the sake of an
 * `option` does not bring its extensions, or one custom option would bring all the others.
 */
type Reason = "namespace" | "option" | "wanted";

/** Everything that some types need, and the imports that this takes. */
export class Closure {
  readonly #names: TypeNames;
  readonly #excluded: ReadonlySet<Element>;
  readonly #reasons = new Map<Element, Reason>();
  readonly #imports = new Map<File, Set<File>>();
  /** A work list, since chains of references can be longer than the stack is deep. */
  readonly #pending: Selectable[] = [];

  constructor(names: TypeNames, excluded: readonly Selectable[], roots: readonly Selectable[]) {
    this.#names = names;
    this.#excluded = new Set(excluded);
    for (const root of roots) this.#add(root, "wanted");
    this.#drain();
  }

  /** Adds the rest of each file that was reached. As in buf, a namespace stays one unless that rest needs it. */
  completeFiles(): void {
    for (const element of this.#reasons.keys()) {
      if (element.kind !== "file") continue;
      for (const type of typesIn(element)) if (!this.has(type)) this.#add(type, "wanted");
      this.#drain();
    }
  }

  has(element: Element): boolean {
    return this.#reasons.has(element);
  }

  isNamespace(element: Element): boolean {
    return this.#reasons.get(element) === "namespace";
  }

  importsOf(file: File): ReadonlySet<File> {
    return this.#imports.get(file) ?? new Set();
  }

  /** True for what was excluded, what is inside that, and the fields, maps and methods that refer to either. */
  isExcluded(element: Element | undefined): boolean {
    if (element === undefined || this.#excluded.size === 0) return false;
    if (this.#excluded.has(element)) return true;
    if (element.kind === "file") return false;
    if (this.isExcluded(element.parent)) return true;
    if (element.kind === "method") return this.isExcluded(element.input) || this.isExcluded(element.output);
    if (element.kind === "oneof") return element.fields.every((field) => this.isExcluded(field));
    if (element.kind !== "field") return false;
    const type = (mapEntryOf(element)?.fields[1] ?? element).resolvedType;
    return this.isExcluded(type) || this.isExcluded(element.resolvedType) || this.isExcluded(element.extendee);
  }

  /** By name, since the options of a filtered schema keep the definitions of the whole one. */
  isExcludedOption(field: Field): boolean {
    return field.extendeeName !== "" && this.isExcluded(this.#names.find(field.fullName));
  }

  #add(element: Selectable | undefined, reason: Reason, referrer?: File): void {
    if (element === undefined || this.isExcluded(element)) return;
    const file = fileOf(element);
    if (referrer && referrer !== file)
      this.#imports.set(referrer, (this.#imports.get(referrer) ?? new Set()).add(file));
    const earlier = this.#reasons.get(element);
    if (earlier === "wanted" || earlier === reason) return;
    this.#reasons.set(element, reason);
    this.#pending.push(element);
  }

  #drain(): void {
    for (let element = this.#pending.pop(); element; element = this.#pending.pop()) {
      this.#addContents(element, this.#reasons.get(element) as Reason);
      this.#addOptions(element);
      this.#addNamespaces(element);
    }
  }

  #addContents(element: Selectable, reason: Reason): void {
    const file = fileOf(element);
    if (element.kind === "file") for (const type of typesIn(element)) this.#add(type, "wanted");
    else if (element.kind === "message") this.#addMembers(element, reason);
    else if (element.kind === "enum") for (const value of element.values) this.#addOptions(value);
    else if (element.kind === "service") for (const method of element.methods) this.#add(method, "wanted");
    else if (element.kind === "method")
      for (const type of [element.input, element.output]) this.#add(type, "wanted", file);
    else {
      this.#add(element.extendee, reason, file);
      this.#add(element.resolvedType, "wanted", file);
    }
  }

  #addMembers(message: Message, reason: Reason): void {
    if (reason === "wanted") for (const extension of this.#names.extensionsOf(message)) this.#add(extension, reason);
    for (const member of [...message.fields, ...message.oneofs, ...message.extensionRanges]) {
      if (this.isExcluded(member)) continue;
      if (member.kind === "field") this.#add(member.resolvedType, "wanted", message.file);
      this.#addOptions(member);
    }
  }

  #addNamespaces(element: Element): void {
    if (element.kind === "file" || this.has(element.parent)) return;
    this.#reasons.set(element.parent, "namespace");
    this.#addOptions(element.parent);
    this.#addNamespaces(element.parent);
  }

  #addOptions(element: Element): void {
    const file = fileOf(element);
    for (const { field, values } of element.options?.fields ?? []) {
      if (this.isExcludedOption(field)) continue;
      for (const value of values) if (isMessageValue(value)) this.#addAnyTypes(value, file);
      if (field.extendeeName !== "") this.#addOption(field, file);
    }
  }

  #addOption(extension: Field, referrer: File): void {
    this.#add(this.#names.find(extension.fullName), "option", referrer);
  }

  #addAnyTypes(value: MessageValue, referrer: File): void {
    if (value.type.fullName === "google.protobuf.Any") {
      const url = getString(value, "type_url") ?? "";
      const type = this.#names.find(url.slice(url.lastIndexOf("/") + 1));
      if (type?.kind === "message") this.#add(type, "wanted", referrer);
      return;
    }
    for (const { values } of value.fields) {
      for (const inner of values) if (isMessageValue(inner)) this.#addAnyTypes(inner, referrer);
    }
  }
}
