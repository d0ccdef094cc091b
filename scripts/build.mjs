// Generates the sources that come from dependencies, then bundles the command.
import { bundle } from "./bundle.mjs";
import { generateConfigValidators } from "./config-validators.mjs";
import { generateWellKnownTypes } from "./well-known-types.mjs";

generateWellKnownTypes();
generateConfigValidators();
await bundle();
