import { lintSelected } from "../../src/check/lint/lint.js";
import { CompileFailure } from "../../src/compiler/source/compile-failure.js";
import { Engine } from "../../src/engine/engine.js";
import { imageOf } from "../../src/engine/image.js";
import { selectInput } from "../../src/engine/inputs.js";
import { Failure } from "../../src/system/failure.js";

export const DESCRIPTOR = "google/protobuf/descriptor.proto";

const BINARY = { encoding: { format: "binpb", compression: "none" }, type: [] };

export const plain = (diagnostics) => JSON.parse(JSON.stringify(diagnostics.map(({ source, ...rest }) => rest)));

/** Opens the workspace anew on an engine. `worked.count` is the number of files that were not at hand. */
export async function open(cwd, engine = new Engine(), flags = {}) {
  const worked = { count: 0 };
  const onProgress = () => void worked.count++;
  return { worked, ...(await selectInput(".", { cwd, engineFor: () => engine, onProgress, ...flags })) };
}

export const QUESTIONS = {
  async lint(input) {
    const session = { cwd: ".", log: { warn() {} }, progress() {} };
    return plain((await lintSelected(input, { withSources: false }, session)).findings);
  },
  image: async ({ compilation }) => Buffer.concat(await imageOf(compilation, BINARY)).toString("base64"),
  link: async ({ compilation }) => compilation.link().files.map(({ displayPath, isImport }) => [displayPath, isImport]),
};

/** The answer, the compile errors, or the failure's message. */
export async function ask(question, cwd, engine?, flags?) {
  let worked = { count: 0 };
  try {
    const input = await open(cwd, engine, flags);
    worked = input.worked;
    return { answer: { value: await QUESTIONS[question](input) }, worked: worked.count };
  } catch (error) {
    if (error instanceof CompileFailure) return { answer: { errors: plain(error.diagnostics) }, worked: worked.count };
    if (error instanceof Failure) return { answer: { failure: error.message }, worked: worked.count };
    throw error;
  }
}
