import { printable } from "../check/report/escape.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { type Diagnostic, severityOf } from "../compiler/source/diagnostic.js";
import { PROTOC_VERSION, type ProtocArguments, parseProtocArguments } from "../generate/protoc/arguments.js";
import { checkArguments } from "../generate/protoc/check-arguments.js";
import { type ProtocInputs, readInputs } from "../generate/protoc/inputs.js";
import { protocOutputs } from "../generate/protoc/outputs.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_FAILURE, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { uninterrupted } from "./frame/uninterrupted.js";

const USAGE = `It needs no config, and the well-known types need no -I. Every failure exits with 1. These are protoc's flags that it takes:
  -I, --proto_path=FOLDERS     Where imports are looked for, in order
  @FILE                        More arguments, one on each line
  -o, --descriptor_set_out=F   Write a FileDescriptorSet
  --include_imports            Add all imports to it
  --include_source_info        Add places and comments to it
  --retain_options             Keep options of source retention in it
  --descriptor_set_in=FILES    Take the files from descriptor sets
  --NAME_out=[OPTIONS:]OUT     Generate into a folder, .zip, .jar or .srcjar
  --NAME_opt=OPTIONS           More options for that generator
  --plugin=[NAME=]PROGRAM      Use this program as protoc-gen-NAME
  --dependency_out=FILE        Write a rule for Make
  --direct_dependencies=FILES  Allow only these imports
  --encode=TYPE                Text on standard input to binary
  --deterministic_output       With --encode, sort maps
  --decode=TYPE, --decode_raw  Binary on standard input to text
  --error_format=gcc|msvs      How errors are printed
  --fatal_warnings             Fail on a warning, such as an unused import
  --version                    Print the protoc version that it matches`;

export const command = defineCommand({
  details: USAGE,
  arguments: ["[protoc's arguments...]"],
  flags: {},
  readsOwnFlags: true,
  async run(words, _, context): Promise<number> {
    const { cwd, stdout, stderr } = context;
    const args = parseProtocArguments(words, cwd);
    const { switches } = args;
    if (words.length === 0 || switches.has("help") || switches.has("version")) {
      stdout.write(
        switches.has("version") ? `libprotoc ${PROTOC_VERSION.minor}.${PROTOC_VERSION.patch}\n` : `${USAGE}\n`,
      );
      return EXIT_OK;
    }
    const warn = (message: string): void => context.log.warn(message);
    const report = (diagnostics: readonly Diagnostic[]): void =>
      stderr.write(diagnostics.map((each) => lineOf(each, args.values.error_format)).join(""));
    checkArguments(args, warn);
    try {
      const inputs = readInputs(args, cwd, warn);
      report(inputs.warnings);
      const converts = args.values.encode ?? args.values.decode ?? switches.has("decode_raw");
      await (converts ? convert : writeFiles)(args, inputs, context);
      // As with protoc, the files are written all the same.
      return switches.has("fatal_warnings") && inputs.warnings.length > 0 ? EXIT_FAILURE : EXIT_OK;
    } catch (error) {
      if (!(error instanceof CompileFailure)) throw error;
      report(error.diagnostics);
      return EXIT_FAILURE;
    }
  },
});

async function writeFiles(args: ProtocArguments, inputs: ProtocInputs, context: Context): Promise<void> {
  const { cwd, env, signal } = context;
  const files = await protocOutputs(args, inputs, {
    cwd,
    env,
    signal,
    warn: (message) => context.log.warn(message),
    onStderr: (text) => context.stderr.write(text),
    onProgress: (done, total) => context.progress("Running plugins", done, total),
    waitingFor: (describe) => context.waitingFor(describe),
  });
  await uninterrupted(() => replaceFiles(files, { cwd, createFolders: true }));
}

async function convert({ values, switches }: ProtocArguments, inputs: ProtocInputs, context: Context): Promise<void> {
  const { decodeBinary, decodeRaw, encodeText } = await import("../message/protoc/convert.js");
  const { protocType } = await import("../message/protoc/types.js");
  const name = values.encode ?? values.decode;
  const type = name === undefined ? undefined : protocType(inputs, name);
  const given = await context.readStdin();
  const missing = new Set<string>();
  const onMissing = (field: string): void => void missing.add(field);
  const sortsMaps = switches.has("deterministic_output");
  if (!type) context.stdout.write(decodeRaw(given));
  else if (values.decode) context.stdout.write(decodeBinary(type, given, onMissing));
  else context.stdout.write(await encodeText(type, given, { sortsMaps, onMissing }));
  if (missing.size > 0) context.log.warn(`required fields are not set: ${[...missing].join(", ")}`);
}

/** The shapes that editors and build tools know from protoc. */
function lineOf(diagnostic: Diagnostic, format: string | undefined): string {
  const { path = "", span, message, hint } = diagnostic;
  const severity = severityOf(diagnostic);
  const place =
    format === "msvs"
      ? span && `(${span.startLine}) : ${severity} in column=${span.startColumn}`
      : span && `:${span.startLine}:${span.startColumn}`;
  const text = `${severity === "warning" ? "warning: " : ""}${message}${hint ? `. ${hint}` : ""}`;
  return `${printable(`${path}${place ?? ""}: ${text}`)}\n`;
}
