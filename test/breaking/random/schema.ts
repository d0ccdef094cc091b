import { choices } from "./choices.js";
import { enumeration, extension, message, service } from "./declarations.js";

const BASE = 'syntax = "proto2";\npackage base;\nmessage Base { extensions 1 to 99; }\n';
const TEXT_OPTIONS =
  "csharp_namespace go_package java_outer_classname java_package objc_class_prefix php_class_prefix php_metadata_namespace php_namespace ruby_package swift_prefix";
const FLAG_OPTIONS = "cc_generic_services java_generic_services py_generic_services";
const EDITION_IMPORTS = ["cpp_features", "java_features", "json_enumvalue_options"];

/** The files of a valid schema by their paths. With `editRate`, those of the same schema after random edits. */
export function randomSchema(seed, editRate = 0) {
  const random = choices(seed, editRate);
  const files = [0, 1, 2].map((index) => newFile(random, index));
  const homeOf = (key) => (random.chance(`${key} exists`, 0.85) ? random.pick(`${key} home`, files) : undefined);
  const texts = { "base.proto": BASE };
  const types = [{ kind: "message", name: ".base.Base" }];

  for (const file of files) {
    const scope = file.package ? `.${file.package}` : "";
    const livesHere = (key) => homeOf(key) === file;
    const lines = header(random, file, Object.keys(texts));
    for (const name of ["Ea", "Eb", "Ec"].filter(livesHere)) {
      const declared = enumeration(random, name, name, file);
      types.push({ ...declared, name: `${scope}.${name}` });
      lines.push(declared.text);
    }
    const extensions = [0, 1, 2, 3].filter((index) => file.syntax !== "proto3" && livesHere(`extension ${index}`));
    for (const name of ["Ma", "Mb", "Mc", "Md"].filter(livesHere)) {
      types.push({ kind: "message", name: `${scope}.${name}` });
      // A namesake of a top-level enum, which a field may swap for it.
      const inner = random.chance(`${name} enum`, 0.7) && enumeration(random, "Ea", "Ea", file);
      const visible = inner ? [...types, { ...inner, name: `${scope}.${name}.Ea` }] : types;
      const nested = [
        inner?.text,
        random.chance(`${name} nested`, 0.5) && message(random, `${name}.In`, "In", file, visible, []),
        extensions.length > 0 &&
          random.chance(`${name} extends`, 0.3) &&
          extension(random, extensions.pop(), file, types),
      ];
      lines.push(message(random, name, name, file, visible, nested));
    }
    lines.push(...extensions.map((index) => extension(random, index, file, types)));
    lines.push(...["Sa", "Sb"].filter(livesHere).map((name) => service(random, name, types)));
    texts[file.path] = `${lines.filter(Boolean).join("\n")}\n`;
  }
  return texts;
}

function newFile(random, index) {
  const syntax = random.pick(`file ${index} syntax`, ["proto2", "proto2", "proto3", "proto3", "2023", "2024", "2026"]);
  return {
    key: `file ${index}`,
    path: `${random.pick(`file ${index} path`, ["a", "a", "a", "b"])}${index}.proto`,
    package: random.pick(`file ${index} package`, ["p.v1", "p.v1", "p.v1", "p.v1", "q.v1beta1", ""]),
    syntax,
    isEdition: !syntax.startsWith("proto"),
  };
}

function header(random, file, earlierPaths) {
  const option = (name, ...values) =>
    random.chance(`${file.key} has ${name}`, 0.3) && `option ${name} = ${random.pick(`${file.key} ${name}`, values)};`;
  const imports = [
    ...earlierPaths,
    ...(file.isEdition ? EDITION_IMPORTS.map((name) => `google/protobuf/${name}.proto`) : []),
  ];
  const isOld = !file.isEdition || file.syntax === "2023";
  return [
    `${file.isEdition ? "edition" : "syntax"} = "${file.syntax}";`,
    file.package && `package ${file.package};`,
    ...imports.map((path) => `import "${path}";`),
    ...TEXT_OPTIONS.split(" ").map((name) => option(name, '"One"', '"Two"')),
    ...FLAG_OPTIONS.split(" ").map((name) => option(name, true, false)),
    option("optimize_for", "SPEED", "CODE_SIZE"),
    isOld && option("cc_enable_arenas", true, false),
    isOld && option("java_multiple_files", true, false),
    !file.isEdition && option("java_string_check_utf8", true, false),
    file.isEdition && option("features.utf8_validation", "NONE", "VERIFY"),
    file.isEdition && option("features.message_encoding", "DELIMITED", "LENGTH_PREFIXED"),
    file.isEdition && option("features.(pb.cpp).string_type", "VIEW", "STRING"),
    file.syntax === "2023" && option("features.(pb.java).utf8_validation", "VERIFY", "DEFAULT"),
    file.syntax === "2026" && "option features.default_symbol_visibility = EXPORT_ALL;",
    file.syntax === "2026" && "option features.enforce_naming_style = STYLE_LEGACY;",
  ];
}
