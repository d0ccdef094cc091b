// Node runs this before a plugin's script, by `--require`. The build bundles it into `generated/preload-script.ts`.
import { type PreloadSettings, SETTINGS_VARIABLE } from "../protocol.js";
import { observeFiles } from "./files.js";
import { observeModules } from "./modules.js";
import { Notes } from "./notes.js";
import { serve } from "./serve.js";
import { observeSurroundings } from "./surroundings.js";

// For the thread in which Node resolves imports.
export { noteImport } from "./resolution.js";
export { Notes };

const given = process.env[SETTINGS_VARIABLE];
if (given !== undefined) start(JSON.parse(given) as PreloadSettings);

function start(settings: PreloadSettings): void {
  // The plugin, and what it starts, see the user's environment.
  delete process.env[SETTINGS_VARIABLE];
  if (settings.nodeOptions === undefined) delete process.env.NODE_OPTIONS;
  else process.env.NODE_OPTIONS = settings.nodeOptions;

  const notes = new Notes(settings.notes);
  if (settings.serves) serve(notes, settings.cacheFolder);
  if (settings.notes === undefined) return;
  notes.add("stats", process.execPath);
  observeFiles(notes);
  observeSurroundings(notes);
  observeModules(notes, settings);
}
