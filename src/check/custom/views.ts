// Custom rules get frozen stand-ins for the schema's elements, so they can neither change nor depend on the model.
import { editionName, typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { hasPresence, isRequired, mapEntryOf } from "../../compiler/schema/fields.js";
import { leadingCommentsOf, sourceOf } from "../../compiler/schema/locate.js";
import type { Definition, Enum, Field, File, Message } from "../../compiler/schema/model.js";
import { nodeOf } from "../../compiler/schema/parts.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { endOffset, startOffset } from "../../compiler/syntax/tree.js";
import type * as Public from "./elements.js";
import { type ExtensionFinder, readOption } from "./option-values.js";
import { partFrom } from "./shapes.js";

export type Viewable = File | Definition;

export type ViewOf<Element extends Viewable> = Extract<Public.Element, { kind: Element["kind"] }>;

/** The members that a kind adds, each as a function that works it out. */
type Members<View, Known = never> = {
  readonly [Name in Exclude<keyof View, "kind" | "comment" | "option" | "range" | Known>]: () => View[Name];
};
type NamedMembers<View> = Members<View, "name" | "fullName" | "file" | "parent">;

const models = new WeakMap<object, Viewable>();

/** The element that a view stands for. Nothing for any other value. */
export function modelOf(view: unknown): Viewable | undefined {
  return models.get(view as object);
}

/** Gives each element one view, so that rules can compare them and use them as keys. */
export class Views {
  readonly #views = new WeakMap<Viewable, Public.Element>();
  readonly #findExtension: ExtensionFinder;

  constructor(findExtension: ExtensionFinder) {
    this.#findExtension = findExtension;
  }

  of<Element extends Viewable>(element: Element): ViewOf<Element> {
    const view = this.#views.get(element) ?? this.#create(element);
    return view as ViewOf<Element>;
  }

  all<Element extends Viewable>(elements: readonly Element[]): readonly ViewOf<Element>[] {
    return Object.freeze(elements.map((element) => this.of(element)));
  }

  #create(element: Viewable): Public.Element {
    const view = {
      kind: element.kind,
      ...(element.kind === "file" ? { path: element.path } : { name: element.name, fullName: element.fullName }),
      option: (name: string) => readOption(element, name, this.#findExtension),
      range: (part?: Public.Part) => rangeOf(element, part),
    };
    const members: Readonly<Record<string, () => unknown>> = {
      comment: () => commentOf(element),
      ...(element.kind !== "file" && { file: () => this.of(element.file), parent: () => this.of(element.parent) }),
      ...this.#membersOf(element),
    };
    for (const [name, compute] of Object.entries(members)) {
      let value: unknown;
      Object.defineProperty(view, name, { enumerable: true, get: () => (value ??= compute()) });
    }
    models.set(view, element);
    this.#views.set(element, Object.freeze(view) as Public.Element);
    return view as Public.Element;
  }

  #membersOf(element: Viewable): object {
    switch (element.kind) {
      case "file":
        return {
          ...this.#scope(element),
          package: () => element.package,
          syntax: () => editionName(element.edition).replace("edition ", ""),
          imports: () => Object.freeze(element.imports.map(({ path }) => path)),
          services: () => this.all(element.services),
          text: () => sourceOf(element)?.text,
        } satisfies Members<Public.File, "path">;
      case "message":
        return {
          ...this.#scope(element),
          ...reservations(element),
          fields: () => this.all(element.fields),
          oneofs: () => this.all(element.oneofs.filter(({ isSynthetic }) => !isSynthetic)),
        } satisfies NamedMembers<Public.Message>;
      case "field":
        return this.#fieldMembers(element);
      case "oneof":
        return { fields: () => this.all(element.fields) } satisfies NamedMembers<Public.Oneof>;
      case "enum":
        return { ...reservations(element), values: () => this.all(element.values) } satisfies NamedMembers<Public.Enum>;
      case "enumValue":
        return { number: () => element.number } satisfies NamedMembers<Public.EnumValue>;
      case "service":
        return { methods: () => this.all(element.methods) } satisfies NamedMembers<Public.Service>;
      case "method":
        return {
          inputName: () => element.inputName,
          outputName: () => element.outputName,
          input: () => element.input && this.of(element.input),
          output: () => element.output && this.of(element.output),
          isClientStreaming: () => element.isClientStreaming,
          isServerStreaming: () => element.isServerStreaming,
        } satisfies NamedMembers<Public.Method>;
    }
  }

  #scope(scope: File | Message): Pick<Members<Public.Message>, "messages" | "enums" | "extensions"> {
    return {
      messages: () => this.all(scope.messages.filter(({ isMapEntry }) => !isMapEntry)),
      enums: () => this.all(scope.enums),
      extensions: () => this.all(scope.extensions),
    };
  }

  #fieldMembers(field: Field): NamedMembers<Public.Field> {
    const [key, value = field] = mapEntryOf(field)?.fields ?? [];
    return {
      number: () => field.number,
      jsonName: () => field.jsonName,
      label: () => (isRequired(field) ? "required" : field.label),
      hasPresence: () => hasPresence(field),
      type: () => value.typeName || typeKeyword(value.type),
      resolvedType: () => value.resolvedType && this.of(value.resolvedType),
      mapKey: () => key && typeKeyword(key.type),
      oneof: () => (field.oneof?.isSynthetic === false ? this.of(field.oneof) : undefined),
      extendeeName: () => field.extendeeName,
    };
  }
}

function reservations(scope: Message | Enum): Pick<Members<Public.Enum>, "reservedNames" | "reservedRanges"> {
  return {
    reservedNames: () => Object.freeze([...scope.reservedNames]),
    reservedRanges: () => Object.freeze(scope.reservedRanges.map(({ start, end }) => Object.freeze({ start, end }))),
  };
}

function commentOf(element: Viewable): string {
  return leadingCommentsOf(element, element.kind === "file" ? "package" : undefined)
    .replace(/^ |\r$/gm, "")
    .trim();
}

function rangeOf(element: Viewable, part: Public.Part | undefined): Public.Range | undefined {
  const { tree } = fileOf(element);
  const node = tree && nodeOf(tree, element, part === undefined ? undefined : partFrom(part));
  return node && { start: startOffset(tree, node.first), end: endOffset(tree, node.last) };
}
