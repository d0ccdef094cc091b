import type { Workspace } from "../workspace/workspace.js";
import { Engine, type EngineOptions } from "./engine.js";

/** An `engineFor` for a process that runs many operations: a workspace that is opened again gets the engine it had. */
export function enginePool(options: EngineOptions): (workspace: Workspace) => Engine {
  const engines = new Map<string, Engine>();
  return ({ input, root, selection }) => {
    // A workspace that shared another's engine would get the right answers too, but push out the other's results.
    const key = JSON.stringify([input.isLocal, input.display(root), input.folder, input.protoFile, selection]);
    const engine = engines.get(key) ?? new Engine(options);
    engines.set(key, engine);
    return engine;
  };
}
