import { file_buf_validate_validate } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { expect } from "vitest";
import { typeKeyword } from "../../src/compiler/schema/descriptor-enums.js";
import { compileFiles } from "./compile.js";
import { lintConfig } from "./lint.js";
import { lint } from "./lint-schema.js";

function printField({ proto, oneof }) {
  const label = oneof ? "" : proto.label === 3 ? "repeated" : "optional";
  return `${label} ${proto.typeName || typeKeyword(proto.type)} ${proto.name} = ${proto.number};`;
}

function printMessage({ name, members, proto }) {
  const body = members.map((member) =>
    member.kind === "oneof"
      ? `oneof ${member.name} { ${member.fields.map(printField).join(" ")} }`
      : printField(member),
  );
  const ranges = proto.extensionRange.map(({ start, end }) => `extensions ${start} to ${end - 1};`);
  return `message ${name} { ${[...body, ...ranges].join(" ")} }`;
}

const { dependencies, messages, enums, extensions } = file_buf_validate_validate;

/** validate.proto without its options, printed from the descriptor in @bufbuild/protovalidate. */
export const VALIDATE_FILES = {
  "buf/validate/validate.proto": [
    'syntax = "proto2"; package buf.validate;',
    ...dependencies.map(({ proto }) => `import "${proto.name}";`),
    ...messages.map(printMessage),
    ...enums.map(({ name, values }) => `enum ${name} { ${values.map((v) => `${v.name} = ${v.number};`).join(" ")} }`),
    ...extensions.map((extension) => `extend ${extension.proto.extendee} { ${printField(extension)} }`),
  ].join("\n"),
};

const OPTIONS = { F: "(buf.validate.field)", M: "option (buf.validate.message)", P: "(buf.validate.predefined)" };
const IMPORTS = ["any", "duration", "field_mask", "struct", "timestamp", "wrappers"];

/** Compiles declarations in which `F`, `M` and `P` stand for Protovalidate's options and `G` for `google.protobuf`. */
export function validatedSchema(declarations, syntax = "proto3") {
  const text = [
    `syntax = "${syntax}"; package acme; import "buf/validate/validate.proto";`,
    ...IMPORTS.map((name) => `import "google/protobuf/${name}.proto";`),
    "enum Size { SMALL = 0; LARGE = 1; }",
    declarations.replace(/\b[FMP]\b/g, (short) => OPTIONS[short]).replace(/\bG\./g, "google.protobuf."),
  ].join("\n");
  const { schema, diagnostics } = compileFiles({ ...VALIDATE_FILES, "a.proto": text }, ["a.proto"]);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return schema;
}

export async function validationFindings(schema) {
  const targets = schema.files.filter(({ path }) => path === "a.proto");
  return (await lint(schema, [{ lint: lintConfig({ use: ["PROTOVALIDATE"] }), targets }])).findings;
}

/** What each finding underlines, with the options' names short again. */
export async function flaggedIn(declarations, syntax) {
  const findings = await validationFindings(validatedSchema(declarations, syntax));
  return findings.map(({ span, source }) => {
    const text = source.lineText(span.startLine).slice(span.startColumn - 1, span.endColumn - 1);
    return Object.entries(OPTIONS).reduce((short, [letter, long]) => short.replace(long, letter), text);
  });
}
