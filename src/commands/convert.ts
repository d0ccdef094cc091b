import { openOptions } from "../check/session.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { parseImageOutput } from "../image/output.js";
import { compress } from "../image/serialize.js";
import { readMessage } from "../message/read/read.js";
import { parseMessageReference } from "../message/reference.js";
import { combineTypes, findMessageType, type MessageType, typesOf } from "../message/types.js";
import { writeMessage } from "../message/write/write.js";
import { Failure } from "../system/failure.js";
import { replaceFiles } from "../system/output/replace.js";
import { readBytes } from "../workspace/input/bytes.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import { nameOf } from "../workspace/input/reference.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, type Flag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

/** An empty value is kept, to be refused. */
function placeFlag(description: string): Flag<string> {
  return { valueName: "file", description, initial: "-", parse: (text) => text };
}

export const command = defineCommand({
  details:
    `${INPUT_DETAILS} It is the schema; a well-known type needs none. A file's extension or "#format=" names its ` +
    "format: binpb, json, txtpb or yaml. Otherwise --from is binpb, and --to is json for binpb and binpb for the rest.",
  arguments: ["[input]"],
  flags: {
    type: stringFlag("name", "The message's full name, such as acme.pets.v1.Pet"),
    from: placeFlag('Read the message from here; "-", the default, is standard input'),
    to: placeFlag('Write the message here; "-", the default, is standard output'),
    validate: booleanFlag("Fail unless the message meets its Protovalidate rules"),
    disableSymlinks: INPUT_FLAGS.disableSymlinks,
    errorFormat: INPUT_FLAGS.errorFormat,
  },
  async run([input], flags, context): Promise<number> {
    if (flags.type === undefined) throw new UsageFailure("--type is missing; give the message's full name");
    const from = parseMessageReference(flags.from);
    const to = parseImageOutput(flags.to, from.format === "binpb" ? "json" : "binpb");
    if (from.path === "-" && input && parseReference(input).path === "-") {
      throw new UsageFailure("the schema and the message cannot both come from standard input; add --from");
    }
    const type = await loadType(input, flags.type, flags.disableSymlinks, context);

    const name = nameOf(from);
    const content = await readBytes(from, openOptions(flags, context));
    // As in buf, only YAML refuses what the schema lacks.
    const onUnknown = from.format === "yaml" ? undefined : (text: string): void => context.log.warn(text);
    const defers = to !== undefined && !flags.validate;
    const message = await readMessage(type, content, from.format, { name, onUnknown, defers });
    if (flags.validate) (await import("../message/validate.js")).validateMessage(message, name);
    if (to === undefined) return EXIT_OK;

    const output = await compress(await writeMessage(message, to.encoding), to.encoding.compression);
    if (to.encoding.format !== "binpb" && message.unknownFields.size > 0) {
      context.log.warn(`${name}: left out what the schema does not describe: ${[...message.unknownFields].join(", ")}`);
    }
    if (to.path === "-") context.stdout.write(output);
    else replaceFiles([{ path: to.path, content: output }], { cwd: context.cwd });
    return EXIT_OK;
  },
});

async function loadType(
  input: string | undefined,
  name: string,
  disableSymlinks: boolean,
  context: Context,
): Promise<MessageType> {
  const wellKnown = combineTypes([]);
  try {
    const { schema } = await compileInput(
      input,
      { path: [], excludePath: [], config: undefined, disableSymlinks },
      context,
    );
    return findMessageType(combineTypes([typesOf(schema)]), name);
  } catch (error) {
    const isBadInput = error instanceof Failure || error instanceof CompileFailure;
    if (isBadInput && !input && wellKnown.getMessage(name)) return findMessageType(wellKnown, name);
    throw error;
  }
}
