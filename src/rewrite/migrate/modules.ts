// Turns a v1 or v1beta1 module into entries of a v2 `modules` list.
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { BreakingSection, LintSection } from "../../config/check-sections.js";
import type { BufConfig, CheckConfig, ModuleConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { type ExtraRules, extendCatalog } from "../../config/rules/catalog.js";
import { childOf, parseYaml, plainValue } from "../../config/yaml-tree.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { isWithin, joinPath } from "../../system/paths.js";
import { unlessEmpty } from "./render.js";
import { type RuleIds, ruleIdsInV2, sortedSet } from "./rules.js";

export interface OldModule {
  /** From the folder of the new buf.yaml. */
  readonly path: string;
  /** Absent for a folder without a buf.yaml. */
  readonly file: { readonly source: SourceFile; readonly config: BufConfig } | undefined;
  readonly lock: SourceFile | undefined;
}

/** Keys to write. Those without a value are left out. */
type Section<Keys> = { readonly [Key in keyof Keys]?: Keys[Key] | undefined };

export interface ModuleEntry {
  readonly path: string;
  readonly name?: string | undefined;
  readonly excludes?: readonly string[] | undefined;
  readonly lint: Section<LintSection>;
  readonly breaking: Section<BreakingSection>;
  /** Not a key to write. */
  readonly added?: Readonly<Record<"lint" | "breaking", RuleIds["added"]>>;
}

export type Warn = (message: string) => void;

/** One entry for each root. */
export function moduleEntries({ path, file }: OldModule, extraRules: readonly ExtraRules[], warn: Warn): ModuleEntry[] {
  const module = file?.config.modules[0];
  if (!file || !module) {
    warn(`"${path}" has no buf.yaml, so it takes the default rules of v2, which are a few more than those of v1`);
    return [{ path, lint: { disallow_comment_ignores: true }, breaking: {} }];
  }
  const { source } = file;
  const warnOfFile: Warn = (message) => warn(`${source.displayPath}: ${message}`);
  const name = module.name && formatModuleName(module.name);
  const isSplit = module.roots.length > 1;
  if (name && isSplit) warnOfFile(`each root becomes a module of its own, and none of them keeps the name ${name}`);

  const lint = ruleIdsInV2(extendCatalog(LINT_CATALOG, extraRules), module.lint);
  const breaking = ruleIdsInV2(extendCatalog(BREAKING_CATALOG, extraRules), module.breaking);
  for (const [kind, { lost }] of Object.entries({ lint, breaking }))
    for (const id of lost) warnOfFile(`v2 has no ${kind} rule ${id}, so it no longer runs`);

  return module.roots.map((root) => {
    const folder = joinPath(path, root);
    const excludes = module.excludes.filter((exclude) => isWithin(exclude, root));
    return {
      path: folder,
      name: isSplit ? undefined : name,
      excludes: pathsIn(path, excludes),
      added: { lint: lint.added, breaking: breaking.added },
      lint: {
        ...checkKeys(lint, module.lint, folder),
        ...lintOptions(module, source),
        disable_builtin: module.lint.disableBuiltin || undefined,
      },
      breaking: {
        ...checkKeys(breaking, module.breaking, folder),
        ignore_unstable_packages: module.breaking.ignoreUnstablePackages || undefined,
        disable_builtin: module.breaking.disableBuiltin || undefined,
      },
    };
  });
}

function checkKeys(
  { use, except, ignoreOnly }: RuleIds,
  config: CheckConfig,
  folder: string,
): Section<BreakingSection> {
  const ignoredByRule = [...ignoreOnly].map(([id, paths]) => [id, pathsIn(folder, paths)]);
  return {
    use: unlessEmpty(use),
    except: unlessEmpty(except),
    ignore: pathsIn(folder, config.isDisabled ? ["."] : config.ignore),
    ignore_only: ignoredByRule.length > 0 ? Object.fromEntries(ignoredByRule) : undefined,
  };
}

function lintOptions({ lint }: ModuleConfig, source: SourceFile): Section<LintSection> {
  // A suffix that was spelt out stays, even when it is the default.
  const section = childOf(parseYaml(source), "lint");
  const written = section && (plainValue(section) as LintSection | null);
  return {
    enum_zero_value_suffix: written?.enum_zero_value_suffix ? lint.enumZeroValueSuffix : undefined,
    rpc_allow_same_request_response: lint.rpcAllowSameRequestResponse || undefined,
    rpc_allow_google_protobuf_empty_requests: lint.rpcAllowGoogleProtobufEmptyRequests || undefined,
    rpc_allow_google_protobuf_empty_responses: lint.rpcAllowGoogleProtobufEmptyResponses || undefined,
    service_suffix: written?.service_suffix ? lint.serviceSuffix : undefined,
    disallow_comment_ignores: !lint.allowCommentIgnores || undefined,
  };
}

function pathsIn(folder: string, paths: readonly string[]): readonly string[] | undefined {
  return unlessEmpty(sortedSet(paths.map((path) => joinPath(folder, path))));
}
