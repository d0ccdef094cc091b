import { topLevelDefinitions } from "../errors/claims.js";
import { kindName } from "../schema/describe.js";
import { FieldType } from "../schema/descriptor-enums.js";
import type { Field, File, Message, Method } from "../schema/model.js";
import type { Scope } from "../symbols.js";
import type { NameNode } from "../syntax/tree.js";
import type { Resolver } from "./resolver.js";

/** Points fields, extensions and methods at the types they name. */
export function linkFile(resolver: Resolver): void {
  const { file } = resolver.unit;
  checkPackageClashes(resolver);
  linkContainer(resolver, file);
  for (const service of file.services) {
    const scope = resolver.symbols.scopeOf(service);
    for (const method of service.methods) linkMethod(resolver, method, scope);
  }
}

function linkContainer(resolver: Resolver, container: File | Message): void {
  const scope = resolver.symbols.scopeOf(container);
  if (container.kind === "message") for (const field of container.fields) linkField(resolver, field, scope);
  for (const extension of container.extensions) {
    linkField(resolver, extension, scope);
    extension.extendee = extension.extendNode && resolver.message(extension.extendNode.extendee, scope);
    if (extension.extendee) extension.extendeeName = extension.extendee.fullName;
  }
  for (const message of container.messages) if (!message.isMapEntry) linkContainer(resolver, message);
}

function linkField(resolver: Resolver, field: Field, scope: Scope): void {
  const { node, resolvedType } = field;
  if (node === undefined || field.typeName === "") return;
  if (resolvedType === undefined) {
    linkType(resolver, field, node.type, scope);
  } else if (node.map && resolvedType.kind === "message") {
    const [key, value] = resolvedType.fields as [Field, Field];
    if (value.typeName !== "") linkType(resolver, value, node.map.value, scope);
    if (key.typeName !== "" || [FieldType.Float, FieldType.Double, FieldType.Bytes].includes(key.type)) {
      resolver.unit.error(
        "field-type",
        node.map.key,
        `a map's key must be an integer, bool or string type, not "${node.map.key.text}"`,
      );
    }
  }
}

function linkType(resolver: Resolver, field: Field, name: NameNode, scope: Scope): void {
  const type = resolver.type(name, scope);
  if (type === undefined) return;
  if (type.kind === "message" && type.isMapEntry) {
    resolver.unit.error(
      "field-type",
      name,
      `"${type.fullName}" is the hidden entry type of a map, and cannot be a field's type`,
    );
    return;
  }
  field.resolvedType = type;
  field.typeName = type.fullName;
  if (type.kind === "enum") field.type = FieldType.Enum;
}

function linkMethod(resolver: Resolver, method: Method, scope: Scope): void {
  if (method.node === undefined) return;
  method.input = resolver.message(method.node.input.type, scope);
  method.output = resolver.message(method.node.output.type, scope);
  method.inputName = method.input?.fullName ?? method.inputName;
  method.outputName = method.output?.fullName ?? method.outputName;
}

/** A package and a definition may share a name, as long as no file sees both. */
function checkPackageClashes({ unit, symbols, view }: Resolver): void {
  const own = symbols.scopeOf(unit.file);
  for (const { name, fullName, node } of topLevelDefinitions(unit.file)) {
    const rival = own.packages?.get(name);
    if (rival && view.seesPackage(rival))
      unit.error("duplicate-name", node?.nameToken ?? 0, `"${fullName}" is already the name of a package`);
  }
  for (let scope = own; scope.parent; scope = scope.parent) {
    const rival = view.memberOf(scope.parent, scope.fullName.slice(scope.fullName.lastIndexOf(".") + 1));
    if (rival === undefined) continue;
    const statement = unit.tree.declarations.find((node) => node.kind === "package");
    unit.error(
      "duplicate-name",
      statement?.name ?? 0,
      `package "${scope.fullName}" has the name of the ${kindName(rival)} in `,
      { question: { about: "file", path: rival.file.path, after: "", rival: rival.name } },
    );
  }
}
