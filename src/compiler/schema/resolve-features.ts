import { Edition, FieldType } from "./descriptor-enums.js";
import { defaultFeatures, type Features } from "./features.js";
import { defaultJsonName, isExtension } from "./fields.js";
import type { Element, Field, File, MessageValue } from "./model.js";
import { enumNameOf, getBoolean, getMessage } from "./values.js";
import { walkFile } from "./walk.js";

/** Sets `features` on a file and everything in it. Elements that override nothing share their parent's object. */
export function resolveFeatures(file: File): void {
  const isEdition = file.edition >= Edition.Edition2023;
  walkFile(file, (element) => {
    const parent = featureParent(element);
    const inherited = parent ? parent.features : defaultFeatures(file.edition);
    if (isEdition) element.features = overridden(inherited, getMessage(element.options, "features"));
    else element.features = element.kind === "field" ? inferred(inherited, element) : inherited;
  });
}

/** The element that another inherits its features from. */
export function featureParent(element: Element): Element | undefined {
  if (element.kind === "file") return undefined;
  return element.kind === "field" ? (element.oneof ?? element.parent) : element.parent;
}

function overridden(inherited: Features, featureSet: MessageValue | undefined): Features {
  let features = inherited;
  for (const entry of featureSet?.fields ?? []) {
    const key = defaultJsonName(entry.field.name);
    const value = enumNameOf(entry);
    if (!isExtension(entry.field) && Object.hasOwn(features, key) && value) features = { ...features, [key]: value };
  }
  return features;
}

function inferred(inherited: Features, field: Field): Features {
  let features = inherited;
  if (field.label === "required") features = { ...features, fieldPresence: "LEGACY_REQUIRED" };
  if (field.type === FieldType.Group) features = { ...features, messageEncoding: "DELIMITED" };
  const packed = getBoolean(field.options, "packed");
  return packed === undefined ? features : { ...features, repeatedFieldEncoding: packed ? "PACKED" : "EXPANDED" };
}
