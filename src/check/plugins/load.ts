// Starts the plugins of a workspace and of its policies, to learn their rules.
import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import type { PluginConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { encodeOptions } from "../../config/plugin-options.js";
import { type ExtraRules, entriesOf } from "../../config/rules/catalog.js";
import type { CheckPlugin, PluginHost } from "../../config/rules/plugin.js";
import { meaningsOf } from "../../config/rules/select.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { blamedOn, Failure } from "../../system/failure.js";
import type { ProgramRun } from "../../system/program/context.js";
import { withStderr } from "../../system/program/run.js";
import { publishedPlugin } from "../../workspace/deps/checks/references.js";
import { readPolicies } from "../../workspace/policies.js";
import type { Workspace } from "../../workspace/workspace.js";
import { openProgram, openWasm, type Program } from "./program.js";
import { check } from "./request.js";
import { connect } from "./rpc.js";
import { listRules } from "./rules.js";

interface Entry extends PluginConfig {
  readonly policy?: string | undefined;
}

type Opener = (entry: Entry, run: ProgramRun) => Promise<Program>;

export async function loadPlugins(workspace: Workspace, host: PluginHost): Promise<ExtraRules[]> {
  const configs = new Set(workspace.modules.map(({ bufConfig }) => bufConfig));
  const entries: Entry[] = [
    ...[...configs].flatMap(({ plugins }) => plugins),
    ...readPolicies(workspace).flatMap(({ plugins, lint }) =>
      plugins.map((each) => ({ ...each, policy: lint.policy })),
    ),
  ];
  // A plugin from a registry is confined, so any input may name one.
  for (const entry of entries) if (!publishedPlugin(entry, host.cwd)) checkIsOwn(entry, workspace);

  const { cwd, env = process.env, signal = new AbortController().signal } = host;
  // Each running plugin listens.
  setMaxListeners(0, signal);
  const shared = { cwd, env, signal, schedule: pLimit(availableParallelism()) };
  const open = openerFor(workspace, host);
  const loaded = (await Promise.all(entries.map((entry) => loadPlugin(entry, open, shared, host)))).flat();
  checkDistinct(loaded);
  return loaded;
}

/** With --config the user wrote the config, but its policy files are still read from the input. */
function checkIsOwn({ command, place, policy }: Entry, { input, isConfigGiven }: Workspace): void {
  if (input.isLocal || (isConfigGiven && policy === undefined)) return;
  throw new Failure(
    `${place}: will not run the plugin "${command[0]}", which an input that is not a local folder names; ` +
      "check a copy on disk that you trust, or give your own buf.yaml with --config",
  );
}

async function loadPlugin(
  entry: Entry,
  open: Opener,
  shared: Omit<ProgramRun, "track">,
  host: PluginHost,
): Promise<ExtraRules[]> {
  const { command, place, policy } = entry;
  const [name = ""] = command;
  const title = `${place}: plugin "${name}"`;
  const track: ProgramRun["track"] = (stderr) =>
    host.waitingFor?.(() => withStderr(`${title}: it was still running`, stderr())) ?? (() => {});
  function blame(error: unknown): never {
    throw blamedOn(title, error);
  }

  try {
    const options = encodeOptions(entry.options);
    const call = await connect(await open(entry, { ...shared, track }), (text) => host.stderr?.write(text));
    const { rules, categories, ids } = await listRules(call, name);
    const builtIn = meaningsOf([...entriesOf(LINT_CATALOG, "v2"), ...entriesOf(BREAKING_CATALOG, "v2")]);
    const plugin: CheckPlugin = {
      ...{ name, place, ids, builtInIds: ids.filter((id) => builtIn.has(id)) },
      check: (request) => check(call, request, options).catch(blame),
    };
    return (["lint", "breaking"] as const).map((kind) => ({ kind, rules: rules[kind], categories, policy, plugin }));
  } catch (error) {
    return blame(error);
  }
}

/** Downloads take turns, so that a plugin that several policies share is in the cache for the second. */
function openerFor(workspace: Workspace, host: PluginHost): Opener {
  const inTurn = pLimit(1);
  return async (entry, run) => {
    const reference = publishedPlugin(entry, host.cwd);
    if (!reference) return openProgram(entry.command, run);
    const { lockedPlugin } = await import("../../workspace/deps/checks/locked.js");
    const wasm = await inTurn(() => lockedPlugin(reference, entry.policy, workspace, host));
    return openWasm(wasm, [formatModuleName(reference), ...entry.command.slice(1)], run);
  };
}

/** Each policy has IDs of its own. */
function checkDistinct(loaded: readonly ExtraRules[]): void {
  for (const { plugin, policy } of loaded) {
    for (const earlier of loaded) {
      if (!plugin || earlier.plugin === plugin) break;
      const common = plugin.ids.filter((id) => earlier.policy === policy && earlier.plugin?.ids.includes(id));
      if (common.length === 0) continue;
      throw new Failure(
        `${plugin.place}: plugin "${plugin.name}" has IDs that "${earlier.plugin?.name}" has too: ${common.join(", ")}`,
      );
    }
  }
}
