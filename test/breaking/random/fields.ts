const INTEGERS = "int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64".split(" ");
const SCALARS = [...INTEGERS, "float", "double", "bool", "string", "string", "string", "string", "bytes", "bytes"];
const DEFAULTS = {
  bool: ["true", "false"],
  string: ['""', '"1"', '"é\\n"'],
  bytes: ['""', '"1"', '"é\\n"', '"\\377"'],
  float: ["0", "1", "0.1", "inf", "nan"],
  double: ["0", "1", "0.1", "-inf", "nan"],
};

/** One field. `place` is `message`, `oneof` or `extend`, and `types` are those that the file can see. */
export function field(random, key, { file, types, place, name, number }) {
  const pick = (question, options) => random.pick(`${key} ${question}`, options);
  const isProto3 = file.syntax === "proto3";
  const shape = pick("shape", ["single", "single", "single", "implicit", "required", "repeated", "map", "group"]);
  const isMap = shape === "map" && place === "message";
  const isRepeated = shape === "repeated" && place !== "oneof";
  const isRequired = shape === "required" && place === "message" && !isProto3;
  const named = pick("named", [false, false, true]) ? pick("which", types) : undefined;
  const isUsable = named && !(named.isClosed && (isProto3 || isMap));
  const type = isUsable ? named : { kind: "scalar", name: pick("scalar", SCALARS) };
  const isImplicit = shape === "implicit" && place === "message" && type.kind !== "message" && !type.isClosed;

  let label = "";
  if (isRepeated) label = "repeated ";
  else if (place !== "oneof" && !isMap && file.syntax === "proto2") label = isRequired ? "required " : "optional ";
  else if (place === "message" && !isMap && isProto3 && !isImplicit) label = "optional ";
  if (shape === "group" && file.syntax === "proto2") return `${label}group ${name.toUpperCase()} = ${number} {}`;

  const options = isMap ? [] : typeOptions(pick, file, type);
  if (place !== "extend") options.push(pick("json", ["", "", "", `json_name = "j${number}"`]));
  if (file.isEdition && isRequired) options.push("features.field_presence = LEGACY_REQUIRED");
  if (file.isEdition && isImplicit) options.push("features.field_presence = IMPLICIT");
  if (file.isEdition && (type.name === "string" || isMap)) {
    options.push(pick("utf8", ["", "features.utf8_validation = NONE", "features.utf8_validation = VERIFY"]));
  }
  if (!isProto3 && !isMap && !isRepeated && !isImplicit && type.kind !== "message" && pick("has", [true, false])) {
    options.push(`default = ${pick("default", type.values ?? DEFAULTS[type.name] ?? ["0", "1", "7"])}`);
  }
  const mapKey = file.isEdition ? "string" : pick("key", ["string", "int32", "int64"]);
  const written = options.filter(Boolean).join(", ");
  const typeText = isMap ? `map<${mapKey}, ${type.name}>` : type.name;
  return `${label}${typeText} ${name} = ${number}${written && ` [${written}]`};`;
}

function typeOptions(pick, file, type) {
  if (type.name.endsWith("64")) return [pick("jstype", ["", "jstype = JS_STRING", "jstype = JS_NORMAL"])];
  if (type.kind === "message" && file.isEdition) {
    const encoding = pick("encoding", ["", "DELIMITED", "LENGTH_PREFIXED"]);
    return [encoding && `features.message_encoding = ${encoding}`];
  }
  if (type.name !== "string" && type.name !== "bytes") return [];
  const cpp = pick("cpp", ["", "", "STRING", "VIEW"]);
  if (!file.isEdition) return [cpp && `ctype = ${cpp === "VIEW" ? "STRING_PIECE" : cpp}`];
  const java = type.name === "string" && file.syntax === "2023" ? pick("java", ["", "VERIFY", "DEFAULT"]) : "";
  return [cpp && `features.(pb.cpp).string_type = ${cpp}`, java && `features.(pb.java).utf8_validation = ${java}`];
}
