// Generates the sources that come from dependencies, then bundles the command.
import { bundle } from "./bundle.mjs";
import { generateWellKnownTypes } from "./well-known-types.mjs";

generateWellKnownTypes();
await bundle();
