import { field } from "./fields.js";

const RANGES = ["", "20 to 29", "20 to 24, 25 to 29", "20 to 22, 27", "20 to 39"];
const block = (head, lines) => [`${head} {`, ...lines.filter(Boolean), "}"].join("\n");
const reserveName = (file, name) => `reserved ${file.isEdition ? name : `"${name}"`};`;

function reserved(random, key, file) {
  const ranges = random.pick(`${key} reserved`, RANGES);
  return [ranges && `reserved ${ranges};`, random.chance(`${key} reserved name`, 0.4) && reserveName(file, "gone")];
}

/** What may stand where a member was left out. */
function tombstone(random, key, file, name, number) {
  return [
    random.chance(`${key} number reserved`, 0.5) && `reserved ${number};`,
    random.chance(`${key} name reserved`, 0.5) && reserveName(file, name),
  ];
}

function jsonFormat(random, key, file) {
  return file.isEdition && random.chance(`${key} json`, 0.3) && "option features.json_format = LEGACY_BEST_EFFORT;";
}

/** An enum's text, and what a field needs to know about it. */
export function enumeration(random, key, name, file) {
  const isClosed = file.isEdition ? random.chance(`${key} closed`, 0.4) : file.syntax === "proto2";
  const prefix = name.toUpperCase();
  const values = [[`${prefix}_ZERO`, 0]];
  const rest = [];
  for (const number of [1, 2, 3]) {
    const at = `${key} value ${number}`;
    const letters = random.pick(at, ["A", "A", "A", "B", "AB", "BA", ""]);
    values.push(...[...letters].map((letter) => [`${prefix}_${letter}${number}`, number]));
    if (letters === "") rest.push(...tombstone(random, at, file, `${prefix}_A${number}`, number));
  }
  if (isClosed && random.chance(`${key} reversed`, 0.3)) values.reverse();
  const jsonName = (number) =>
    file.syntax === "2026" && random.chance(`${key} json name ${number}`, 0.5)
      ? ` [(pb.enumvalue.json).string = "${random.pick(`${key} json ${number}`, ["x", `${prefix}_A`, `${prefix}_B`])}${number}"]`
      : "";
  const text = block(`enum ${name}`, [
    new Set(values.map(([, number]) => number)).size < values.length && "option allow_alias = true;",
    file.isEdition && isClosed && "option features.enum_type = CLOSED;",
    jsonFormat(random, key, file),
    ...values.map(([valueName, number]) => `${valueName} = ${number}${jsonName(number)};`),
    ...rest,
    ...reserved(random, key, file),
  ]);
  return { kind: "enum", text, isClosed, values: values.map(([valueName]) => valueName) };
}

export function message(random, key, name, file, types, nested) {
  const lines = [];
  const oneofs = new Map();
  for (const number of [1, 2, 3, 4, 5, 6]) {
    const at = `${key} field ${number}`;
    if (random.chance(`${at} absent`, 0.2)) {
      lines.push(...tombstone(random, at, file, `f${number}`, number));
      continue;
    }
    const oneof = random.pick(`${at} oneof`, ["", "", "", "", "first", "second"]);
    const fieldName = `${random.pick(`${at} name`, ["f", "f", "g"])}${number}`;
    const text = field(random, at, { file, types, place: oneof ? "oneof" : "message", name: fieldName, number });
    if (oneof) oneofs.set(oneof, [...(oneofs.get(oneof) ?? []), text]);
    else lines.push(text);
  }
  const extensions = file.syntax !== "proto3" && random.pick(`${key} extensions`, RANGES).replace(/\d+/g, "1$&");
  return block(`message ${name}`, [
    random.chance(`${key} accessor`, 0.2) && "option no_standard_descriptor_accessor = true;",
    jsonFormat(random, key, file),
    ...lines,
    ...[...oneofs].map(([oneof, members]) => block(`oneof ${oneof}`, members)),
    ...reserved(random, key, file),
    extensions && `extensions ${extensions};`,
    ...nested,
  ]);
}

export function extension(random, index, file, types) {
  const key = `extension ${index}`;
  const name = `${random.pick(`${key} name`, ["x", "x", "y"])}${index}`;
  const number = random.pick(`${key} number`, [10, 10, 20]) + index;
  return block("extend .base.Base", [field(random, key, { file, types, place: "extend", name, number })]);
}

export function service(random, name, types) {
  const messages = types.filter(({ kind }) => kind === "message");
  const side = (key) => `(${random.pick(`${key} stream`, ["", "", "stream "])}${random.pick(key, messages).name})`;
  const methods = ["Get", "Put", "List"].map((method) => {
    const key = `${name} ${method}`;
    const level = random.pick(`${key} level`, ["", "", "IDEMPOTENT", "NO_SIDE_EFFECTS"]);
    const end = level ? ` { option idempotency_level = ${level}; }` : ";";
    return random.chance(key, 0.8) && `rpc ${method}${side(`${key} in`)} returns ${side(`${key} out`)}${end}`;
  });
  return block(`service ${name}`, methods);
}
