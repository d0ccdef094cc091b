// Small schemas as plain data, and edits to them. Not every result compiles.
const INTEGERS = ["int32", "int64", "uint32", "uint64", "sint32", "sint64", "fixed32", "sfixed32", "fixed64", "bool"];
const SCALARS = [...INTEGERS, "int32", "int32", "string", "string", "bytes", "float", "double"];
const KNOWN = ["Empty", "Timestamp", "Duration", "Int32Value"].map((name) => `google.protobuf.${name}`);
const LABELS = ["", "", "", "optional", "optional", "repeated", "map", "required", "one", "one", "other"];
const ONEOFS = ["one", "other", "renamed"];
const SYNTAXES = ["proto2", "proto3", "proto3", "2023"];

const oneOf = (pick, list) => list[pick(list.length)];
const typeIn = (pick, { messages, enums }) =>
  oneOf(pick, oneOf(pick, [SCALARS, SCALARS, SCALARS, KNOWN, ...[messages, messages, enums].map(namesOf)]));
const namesOf = (list) => list.map(({ name }) => name);
const fieldOf = (pick, schema, name, number) => ({
  name,
  number,
  type: typeIn(pick, schema),
  label: oneOf(pick, LABELS),
});

/** Root holds every other type, since only what is reached can be seen to be misread. */
export function randomSchema(pick) {
  const scopeOf = (name) => ({ name, members: [], reserved: [] });
  const schema = { syntax: oneOf(pick, SYNTAXES), messages: ["Root", "Ma", "Mb"].map(scopeOf), enums: [scopeOf("Ea")] };
  schema.enums[0].members = ["A", "B", "C"].map((name, number) => ({ name, number }));
  for (const message of schema.messages) {
    message.members = ["a", "b_c", "d"].slice(pick(2)).map((name, index) => fieldOf(pick, schema, name, index + 1));
  }
  const held = ["Ma", "Mb", "Ea"].map((type, index) => ({ name: `has${type}`, number: 10 + index, type, label: "" }));
  schema.messages[0].members.push(...held);
  return schema;
}

function rename({ schema }, type) {
  if (type.name === "Root") return;
  for (const field of schema.messages.flatMap(({ members }) => members))
    if (field.type === type.name) field.type += "x";
  type.name += "x";
}

function swapNumbers(pick, { members }) {
  const [a, b] = [oneOf(pick, members), oneOf(pick, members)];
  [a.number, b.number] = [b.number, a.number];
}

function remove(scope, member) {
  if (scope.members.length < 2 || member.number >= 10) return;
  scope.members = scope.members.filter((each) => each !== member);
  scope.reserved.push(member);
}

const EDITS = [
  (at) => rename(at, at.message),
  (at) => rename(at, at.message),
  (at) => rename(at, at.enumeration),
  ({ pick, schema }) => Object.assign(schema, { syntax: oneOf(pick, SYNTAXES) }),
  ({ pick, schema, field }) => Object.assign(field, { type: typeIn(pick, schema) }),
  ({ pick, field }) => Object.assign(field, { type: oneOf(pick, INTEGERS) }),
  ({ field, enumeration }) =>
    Object.assign(field, { type: { int32: enumeration.name, string: "bytes" }[field.type] ?? field.type }),
  ({ pick, field }) => Object.assign(field, { label: oneOf(pick, LABELS) }),
  ({ pick, field }) => Object.assign(field, { name: oneOf(pick, ["a", "bC", "e"]) }),
  ({ pick, field }) => Object.assign(field, { jsonName: oneOf(pick, ["a", "bC", "e"]) }),
  ({ field }) => Object.assign(field, { byDefault: 7 }),
  ({ pick, message }) => swapNumbers(pick, message),
  ({ pick, enumeration }) => swapNumbers(pick, enumeration),
  ({ message, field }) => remove(message, field),
  ({ pick, enumeration }) => remove(enumeration, oneOf(pick, enumeration.members)),
  ({ pick, schema, message }) => message.members.push(fieldOf(pick, schema, oneOf(pick, ["a", "bC", "e"]), 5)),
  ({ pick, enumeration }) => enumeration.members.splice(1 + pick(3), 0, { name: "D", number: 1 + pick(4) }),
  ({ pick, enumeration }) => Object.assign(oneOf(pick, enumeration.members), { name: "E" }),
  ({ message }) => message.members.map((field) => field.label === "one" && Object.assign(field, { label: "renamed" })),
];

export function edited(pick, original) {
  const schema = structuredClone(original);
  const [message, enumeration] = [oneOf(pick, schema.messages), schema.enums[0]];
  for (let left = 1 + pick(3); left > 0; left--) {
    oneOf(pick, EDITS)({ pick, schema, message, enumeration, field: oneOf(pick, message.members) });
  }
  return schema;
}

export function print({ syntax, messages, enums }) {
  const isEdition = syntax === "2023";
  const reserving = ({ reserved }) =>
    reserved.map(({ name, number }) => `reserved ${number}; reserved ${isEdition ? name : `"${name}"`};`);
  function printField({ name, number, type, label, jsonName, byDefault }) {
    const isSingle = label !== "repeated" && label !== "map";
    const options = [
      jsonName && `json_name = "${jsonName}"`,
      byDefault && syntax !== "proto3" && isSingle && type === "int32" && `default = ${byDefault}`,
      isEdition && label === "required" && "features.field_presence = LEGACY_REQUIRED",
    ].filter(Boolean);
    const singular = { proto2: label || "optional", proto3: label === "optional" ? label : "" }[syntax] ?? "";
    const head =
      label === "map" ? `map<string, ${type}>` : `${ONEOFS.includes(label) ? "" : isSingle ? singular : label} ${type}`;
    return `${head} ${name} = ${number}${options.length > 0 ? ` [${options}]` : ""};`;
  }
  function printMessage(message) {
    const fieldsOf = (accepts) =>
      message.members
        .filter(({ label }) => accepts(label))
        .map(printField)
        .join(" ");
    const oneofs = ONEOFS.map((name) => [name, fieldsOf((label) => label === name)]).filter(([, fields]) => fields);
    const body = [
      fieldsOf((label) => !ONEOFS.includes(label)),
      ...oneofs.map(([name, fields]) => `oneof ${name} { ${fields} }`),
    ];
    return `message ${message.name} { ${[...body, ...reserving(message)].join(" ")} }`;
  }
  function printEnum(enumeration) {
    const { name, members } = enumeration;
    const hasAliases = new Set(members.map(({ number }) => number)).size < members.length;
    const values = members.map((value) => `${value.name} = ${value.number};`);
    return `enum ${name} { ${hasAliases ? "option allow_alias = true;" : ""} ${[...values, ...reserving(enumeration)].join(" ")} }`;
  }
  const imports = ["empty", "timestamp", "duration", "wrappers"].map(
    (name) => `import "google/protobuf/${name}.proto";`,
  );
  const header = `${isEdition ? "edition" : "syntax"} = "${syntax}"; ${imports.join(" ")}`;
  return [header, ...messages.map(printMessage), ...enums.map(printEnum)].join("\n");
}
