// Generates the sources that come from dependencies, then bundles the command.
import { bundle } from "./bundle.mjs";
import { generateConfigValidators } from "./config-validators.mjs";
import { writeNotices } from "./notices.mjs";
import { currentStamp, recordBuild } from "./stamp.mjs";
import { generateWellKnownTypes } from "./well-known-types.mjs";

// Taken first, so that an edit during the build leaves it stale.
const stamp = currentStamp();
generateWellKnownTypes();
generateConfigValidators();
writeNotices(await bundle());
recordBuild(stamp);
