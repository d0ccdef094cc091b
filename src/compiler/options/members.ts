// Finding the field that a part of an option's name, or a key of a literal, stands for.

import { guessClause, nearest } from "../../system/util/nearest.js";
import type { Resolver } from "../link/resolver.js";
import { DESCRIPTOR_PATH } from "../load.js";
import { FieldType } from "../schema/descriptor-enums.js";
import { isDelimited, isExtension, isMessageSet } from "../schema/fields.js";
import type { Element, Field, Message } from "../schema/model.js";
import type { Scope } from "../symbols.js";
import { respelling } from "../syntax/repairs.js";
import type { OptionNamePart } from "../syntax/tree.js";
import { checkLifetime, checkTarget } from "./usage.js";

/** The element whose options are being read, and the scope their names are looked up from. */
export interface OptionSite {
  readonly resolver: Resolver;
  readonly element: Element;
  readonly scope: Scope;
}

/** Returns nothing after an error, and for a field whose own type is in error. */
export function findMember(
  site: OptionSite,
  type: Message,
  name: OptionNamePart,
  isInLiteral: boolean,
): Field | undefined {
  const field = name.isExtension
    ? findExtension(site, type, name, isInLiteral)
    : findField(site.resolver, type, name, isInLiteral);
  if (field === undefined || (field.type === FieldType.Message && field.resolvedType === undefined)) return undefined;
  checkTarget(site.resolver.unit, site.element, field, name);
  checkLifetime(site.resolver.unit, field, name);
  return field;
}

export function ownField({ symbols }: Resolver, type: Message, name: string): Field | undefined {
  const member = symbols.scopeOf(type).members.get(name);
  return member?.kind === "field" && !isExtension(member) ? member : undefined;
}

function findField(resolver: Resolver, type: Message, name: OptionNamePart, isInLiteral: boolean): Field | undefined {
  const field = ownField(resolver, type, name.text);
  if (field) return resolver.useMember(name, field);
  // The text format calls a group by the name of its type.
  const group = isInLiteral ? ownField(resolver, type, name.text.toLowerCase()) : undefined;
  if (group && isDelimited(group) && group.resolvedType?.name === name.text && group.resolvedType.parent === type)
    return resolver.useMember(name, group);
  if (resolver.unit.isMuted || resolver.mayHaveLost(type.file, name.text)) return undefined;
  const names = type.fields.map((other) => other.name);
  const guess = nearest(name.text, type.name === "FieldOptions" ? [...names, "default", "json_name"] : names);
  const isBuiltIn = type.file.path === DESCRIPTOR_PATH && type.name.endsWith("Options");
  const advice = guessClause(guess) || `; a custom option is written in parentheses, as (${name.text})`;
  const message = isBuiltIn
    ? `"${name.text}" is no option of ${type.name}${advice}`
    : `"${type.fullName}" has no field "${name.text}"${guessClause(guess)}`;
  return resolver.unit.error("unknown-option", name, message, { repair: respelling(resolver.unit.tree, name, guess) });
}

function findExtension(
  { resolver, scope }: OptionSite,
  type: Message,
  name: OptionNamePart,
  isInLiteral: boolean,
): Field | undefined {
  const extension =
    (isInLiteral && messageSetItem(resolver, type, name, scope)) || resolver.extension(name, scope, type);
  if (extension && !isExtension(extension)) return extension;
  if (extension?.extendee === undefined) return undefined;
  if (extension.extendeeName === type.fullName) return extension;
  return resolver.unit.error(
    "option-misplaced",
    name,
    `"${extension.fullName}" extends "${extension.extendeeName}", not "${type.fullName}"`,
  );
}

/** The text format calls a message set's item by the name of its type. */
function messageSetItem(resolver: Resolver, set: Message, name: OptionNamePart, scope: Scope): Field | undefined {
  const item = resolver.view.find(name.text, scope, false);
  if (item?.kind !== "message" || !isMessageSet(set)) return undefined;
  resolver.message(name, scope, true);
  return item.extensions.find(({ extendee, resolvedType }) => extendee === set && resolvedType === item);
}
