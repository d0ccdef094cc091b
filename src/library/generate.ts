import { BOOLEAN, listOf, TEXT } from "../check/custom/shapes.js";
import { buildAll, selectInput } from "../engine/inputs.js";
import { generate as runTemplate } from "../generate/generate.js";
import { applyChanges } from "../generate/output/changes.js";
import { changedFiles, type Outdated, outdatedFiles, outdatedFindings } from "../generate/output/outdated.js";
import { loadTemplate, TEMPLATE_FILE } from "../generate/template.js";
import { configText, runCall, type Settled } from "./call.js";
import { selectOne } from "./input.js";
import { checkOptions, TEXT_OR_RECORD } from "./options.js";
import type { GenerateOptions, GenerateResult, Input } from "./types.js";

export async function generate(input: Input | undefined, options: Settled<GenerateOptions>): Promise<GenerateResult> {
  checkOptions<GenerateOptions>(options, {
    template: TEXT_OR_RECORD,
    output: TEXT,
    check: BOOLEAN,
    clean: BOOLEAN,
    includeImports: BOOLEAN,
    includeWkt: BOOLEAN,
    types: listOf(TEXT),
    excludeTypes: listOf(TEXT),
  });
  const { cwd, clean, includeImports, includeWkt } = options;
  const {
    types: type = [],
    excludeTypes: excludeType = [],
    paths: path = [],
    excludePaths: excludePath = [],
  } = options;
  // An input that is no reference takes the place of the current folder.
  const atHand = typeof input === "string" ? undefined : input;
  const reference = atHand === undefined ? (input as string | undefined) : ".";
  const overrides = { input: reference, clean, includeImports, includeWkt, type, excludeType, path, excludePath };
  let changed: readonly Outdated[] = [];
  const result = await runCall(options, async ({ session, loadOptions }) => {
    const template = configText(options.template);
    const { env, signal, offline, noCache, log } = session;
    const changes = await runTemplate(loadTemplate(template, overrides, cwd), {
      cwd,
      env,
      signal,
      offline,
      noCache,
      base: options.output,
      templatePath: template || TEMPLATE_FILE,
      async build(named, { paths, excludePaths }) {
        const own = { ...loadOptions, paths, excludePaths, lendsDependencies: true };
        return buildAll(await (atHand === undefined ? selectInput(named, own) : selectOne(atHand, own)));
      },
      warn: log.warn,
      onStderr: (text) => log.warn(text.trimEnd()),
      onProgress: () => session.progress("Running plugins"),
      waitingFor: () => () => {},
    });
    if (options.check) return outdatedFindings(await outdatedFiles(changes, loadOptions));
    session.progress("Writing files");
    applyChanges(changes, cwd);
    changed = changedFiles(changes, cwd);
    return [];
  });
  const pathsOf = (isRemoved: boolean): string[] =>
    changed.flatMap(({ path, state }) => ((state === "left over") === isRemoved ? path : [])).sort();
  return { ...result, written: pathsOf(false), removed: pathsOf(true) };
}
