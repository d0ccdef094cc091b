// A target makes samples. A sample is valid `content`, and a `run` that uses a mutant of it as the commands would.

import { formatReport } from "../../src/check/report/formats.js";
import { CompileFailure } from "../../src/compiler/source/compile-failure.js";
import { SourceFile } from "../../src/compiler/source/source-file.js";
import { readBufYaml } from "../../src/config/buf-yaml.js";
import { decodeImage } from "../../src/image/decode/decode.js";
import { deserializeImage } from "../../src/image/decode/deserialize.js";
import { encodeImage } from "../../src/image/encode.js";
import { filterSchema } from "../../src/image/filter/filter.js";
import { parseImageOutput } from "../../src/image/output.js";
import { serializeImage } from "../../src/image/serialize.js";
import { readMessage } from "../../src/message/read/read.js";
import { parseMessageReference } from "../../src/message/reference.js";
import { combineTypes, findMessageType, typesOf } from "../../src/message/types.js";
import { writeMessage } from "../../src/message/write/write.js";
import { formatSource } from "../../src/rewrite/format/format.js";
import { Failure } from "../../src/system/failure.js";
import { IMAGE_FORMATS } from "../../src/system/references/format.js";
import { parseReference } from "../../src/workspace/input/parse-reference.js";
import { printImage, roundTrip } from "../rewrite/print/support.js";
import { compareSides, sideOf } from "../support/breaking.js";
import { compileFiles } from "../support/compile.js";
import { lintConfig } from "../support/lint.js";
import { lint } from "../support/lint-schema.js";
import { VALIDATE_FILES } from "../support/protovalidate.js";
import { oneOf } from "./mutators.js";
import * as from from "./samples.js";

const EVERY_RULE = lintConfig({ use: ["STANDARD", "COMMENTS", "UNARY_RPC"] });

export const isRefusal = (error) => error instanceof Failure || error instanceof CompileFailure;

/** For a step on Strop's own output, which it may never refuse. */
function mustWork(step) {
  try {
    return step();
  } catch (error) {
    throw isRefusal(error) ? new Error(`Strop refuses its own output: ${error.message}`) : error;
  }
}

async function report(diagnostics) {
  Array.from(await formatReport(diagnostics, "pretty", { color: false, columns: 80 }));
}

async function useSchema(schema, before, pick) {
  const side = { schema, targets: schema.files.filter(({ isImport }) => !isImport) };
  await report((await lint(schema, [{ lint: EVERY_RULE, targets: side.targets }])).findings);
  if (before) await report((pick(2) ? compareSides(before, side) : compareSides(side, before)).findings);
  const image = encodeImage(schema, { excludeSourceRetentionOptions: pick(2) === 0 });
  mustWork(() => decodeImage(image));
  // The rest is slower, and may refuse.
  const type = side.targets.at(-1)?.messages[0]?.fullName;
  if (type && pick(4) === 0) encodeImage(filterSchema(schema, pick(2) ? { types: [type] } : { excludeTypes: [type] }));
  if (pick(8) === 0) await serializeImage(schema, encoding(oneOf(IMAGE_FORMATS, pick)), { excludeImports: true });
}

const encoding = (format) => ({ format, compression: "none" });

/** `wrap` makes the file at `path` from the part that is mutated. */
function schemaSample(files, path, content = files[path], wrap = (text) => text) {
  const targets = Object.keys({ ...files, [path]: "" }).filter((target) => !(target in VALIDATE_FILES));
  const compileWith = (file) => compileFiles({ ...files, [path]: file }, targets);
  let original: ReturnType<typeof compileWith> | undefined;
  async function run(mutant, pick) {
    const { schema, diagnostics } = compileWith(wrap(mutant));
    await report(diagnostics);
    const format = (file) => formatSource(new SourceFile(path, file), "  ");
    const formatted = format(wrap(mutant));
    mustWork(() => format(formatted));
    if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
    original ??= compileWith(wrap(content));
    await useSchema(
      schema,
      original.diagnostics.length ? undefined : { schema: original.schema, targets: original.schema.files },
      pick,
    );
  }
  return { content, run };
}

const samplesOf = (files) => Object.keys(files).map((path) => schemaSample(files, path));

function literalSample(content) {
  const header =
    'syntax = "proto2"; import "t.proto"; import "google/protobuf/descriptor.proto"; import "google/protobuf/duration.proto";';
  const wrap = (text) =>
    `${header} extend google.protobuf.FileOptions { optional t.M o = 5000; } option (o) = {${text}\n};`;
  return schemaSample({ "t.proto": from.EVERY_FIELD }, "a.proto", content, wrap);
}

function validationSample(content, place = (text) => text) {
  const header = 'syntax = "proto3"; package a; import "t.proto"; import "buf/validate/validate.proto";';
  const wrap = (text) => `${header} message M { ${place(text)}\n}`;
  return schemaSample({ ...VALIDATE_FILES, "t.proto": from.EVERY_FIELD }, "a.proto", content, wrap);
}

const inRule = (text) =>
  `t.M m = 1 [(buf.validate.field).cel = { id: "a" expression: ${JSON.stringify(String(text))} }];`;

async function imageSamples(format) {
  const side = sideOf(from.EVERY_DECLARATION);
  const run = async (mutant, pick) => useSchema(await deserializeImage(mutant, format, "image"), side, pick);
  return Promise.all(
    [true, false].map(async (excludeSourceInfo) => ({
      content: await serializeImage(side.schema, encoding(format), { excludeImports: true, excludeSourceInfo }),
      isBinary: format === "binpb",
      run,
    })),
  );
}

/** Whatever compiles must come back from its image the same, and no image may crash the printer. */
function printSamples() {
  const workspaces = [from.EVERY_DECLARATION, { "t.proto": from.EVERY_FIELD }, ...from.SMALL_WORKSPACES];
  const valid = workspaces.filter((files) => compileFiles(files).diagnostics.length === 0);
  return valid.flatMap((files) => {
    const path = Object.keys(files).at(-1);
    function run(mutant, pick) {
      const { schema, diagnostics } = compileFiles({ ...files, [path]: mutant });
      if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
      mustWork(() => roundTrip(schema, { excludeSourceInfo: pick(2) === 0 }));
    }
    const image = encodeImage(compileFiles(files).schema, { excludeImports: true });
    return [
      { content: files[path], run },
      { content: image, isBinary: true, run: printImage },
    ];
  });
}

async function messageSamples(format) {
  const type = findMessageType(combineTypes([typesOf(sideOf(from.EVERY_FIELD).schema)]), "t.M");
  async function run(mutant, pick) {
    const message = await readMessage(type, mutant, format, { name: "in", onUnknown: pick(2) ? () => {} : undefined });
    await writeMessage(message, { format: oneOf(IMAGE_FORMATS, pick) });
  }
  return Promise.all(
    from.LITERALS.map(async (text) => {
      const message = await readMessage(type, text, "txtpb", { name: "sample" });
      return {
        content: format === "txtpb" ? text : await writeMessage(message, { format }),
        isBinary: format === "binpb",
        run,
      };
    }),
  );
}

function useReference(mutant, pick) {
  oneOf([parseReference, parseReference, parseImageOutput, parseMessageReference], pick)(String(mutant));
}

export const FILE_TARGETS = {
  schema: () => from.SMALL_WORKSPACES.flatMap(samplesOf),
  "long-schema": () => [from.EVERY_DECLARATION, { "t.proto": from.EVERY_FIELD }].flatMap(samplesOf),
  literal: () => from.LITERALS.map(literalSample),
  protovalidate: () => from.RULES.map((rules) => validationSample(rules)),
  cel: () => from.EXPRESSIONS.map((expression) => validationSample(expression, inRule)),
  "printed-source": printSamples,
  reference: () => from.REFERENCES.map((content) => ({ content, run: useReference })),
  config: () => [{ content: from.CONFIG, run: (mutant) => readBufYaml(new SourceFile("buf.yaml", mutant)) }],
  ...Object.fromEntries(IMAGE_FORMATS.map((format) => [`image-${format}`, () => imageSamples(format)])),
  ...Object.fromEntries(IMAGE_FORMATS.map((format) => [`message-${format}`, () => messageSamples(format)])),
};
