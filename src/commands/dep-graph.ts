import { openOptions } from "../check/session.js";
import { formatDot, formatJson } from "../workspace/deps/graph-formats.js";
import { moduleGraph } from "../workspace/deps/module-graph.js";
import { loadWorkspace } from "../workspace/open/workspace.js";
import { selectTargets } from "../workspace/targets.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { choiceFlag } from "./frame/flags.js";
import { INPUT_FLAGS, SOURCE_DETAILS } from "./input.js";

export const command = defineCommand({
  details: `${SOURCE_DETAILS} Graphviz draws the dot format: strop dep graph | dot -Tpng > graph.png`,
  arguments: ["[input]"],
  flags: {
    format: choiceFlag("format", ["dot", "json"], "How to print the graph (dot by default)"),
    disableSymlinks: INPUT_FLAGS.disableSymlinks,
    errorFormat: INPUT_FLAGS.errorFormat,
  },
  async run([input], flags, context): Promise<number> {
    const options = openOptions(flags, context);
    const workspace = await loadWorkspace(input || ".", options);
    const nodes = moduleGraph(workspace, selectTargets(workspace));
    context.stdout.write(flags.format === "json" ? await formatJson(nodes, workspace, options) : formatDot(nodes));
    return EXIT_OK;
  },
});
