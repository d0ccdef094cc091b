import { orderFindings } from "../compiler/findings/report.js";
import { unusedPluginWarnings } from "../config/rules/unused-plugins.js";
import { type BuiltInput, type SelectedInput, withPolicies } from "../engine/inputs.js";
import { isWorthStreaming } from "../engine/job.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import { lint } from "../lint/lint.js";
import type { Workspace } from "../workspace/workspace.js";
import { withExtraRules } from "./extra-rules.js";
import type { Checked } from "./findings.js";
import { pluginFindings } from "./plugins/gate.js";
import { type Session, streamOptions } from "./session.js";
import { extraRulesById } from "./verdict/run.js";

export interface LintRequest {
  /** For a report that shows the lines of its findings. */
  readonly withSources: boolean;
  readonly loadRules?: (workspace: Workspace, session: Session) => Promise<Workspace>;
}

/** Takes the fast path where it can. */
export async function lintSelected(
  input: SelectedInput,
  { withSources, loadRules = withExtraRules }: LintRequest,
  session: Session,
): Promise<Checked> {
  const workspace = await loadRules(input.workspace, session).catch((error) => {
    // As in buf, compile errors come first.
    input.build();
    throw error;
  });
  if (isWorthStreaming(input)) {
    const { streamLint } = await import("../engine/lint.js");
    const streamed = await streamLint(
      { ...input, workspace },
      {
        ...streamOptions(session),
        cacheFolder: session.noCache
          ? undefined
          : (await import("../system/cache/folder.js")).cacheFolder(session.env, session.cwd),
        withSources,
      },
    );
    for (const warning of streamed?.warnings ?? []) session.log.warn(warning);
    if (streamed) return { run: lintRun(workspace), findings: streamed.findings };
  }
  return runLint({ ...input.build(), workspace }, session);
}

/** The workspace has its extra rules. */
export async function runLint(built: BuiltInput, session: Session): Promise<Checked> {
  const modules = withPolicies(built);
  session.progress("Linting");
  const { findings, warnings } = await lint(built.schema, modules);
  for (const warning of [...warnings, ...unusedPluginWarnings(LINT_CATALOG, modules)]) session.log.warn(warning);
  const more = await pluginFindings(modules);
  return { run: lintRun(built.workspace), findings: more.length ? orderFindings([...findings, ...more]) : findings };
}

function lintRun(workspace: Workspace): Checked["run"] {
  const comparing = new Set(LINT_CATALOG.rules.filter(({ outlines }) => outlines).map(({ id }) => id));
  const extra = extraRulesById(workspace, "lint");
  return { kind: "lint", workspace, comparesFiles: (id) => comparing.has(id) || extra.has(id) };
}
