import { parseChoice, parseDuration } from "./flag-values.js";
import { booleanFlag, type Flag } from "./flags.js";
import { LOG_FORMATS, type LogFormat } from "./log.js";

const logFormat: Flag<LogFormat> = {
  valueName: "format",
  description: `How warnings and debug lines look: ${LOG_FORMATS.join(", ")}`,
  env: "BUF_LOG_FORMAT",
  initial: "color",
  parse: (text) => parseChoice(text.trim().toLowerCase() || "color", LOG_FORMATS),
};

const timeout: Flag<number> = {
  valueName: "duration",
  description: "Give up after this long, such as 30s or 5m; 0, the default, never does",
  env: "BUF_TIMEOUT",
  initial: 0,
  parse: parseDuration,
};

/** Every command takes these. */
export const GLOBAL_FLAGS = {
  debug: booleanFlag("Log timings, and the stack trace of a failure", { env: "BUF_DEBUG" }),
  logFormat,
  noCache: booleanFlag("Neither use nor keep the results of earlier runs"),
  offline: booleanFlag("Use no network; fail on anything that is not cached or vendored"),
  timeout,
  verbose: booleanFlag("Accepted for old scripts; has no effect", { short: "v", hidden: true }),
  help: booleanFlag("Show help", { short: "h" }),
};

/** The frame does the watching for a command that lists this. */
export const WATCH_FLAGS = { watch: booleanFlag("Run again whenever a schema or a config changes") };

/** Taken by `strop` itself and by groups such as `strop config`. */
export const GROUP_FLAGS = { helpTree: booleanFlag("List every command below this one") };

export const ROOT_FLAGS = { ...GROUP_FLAGS, version: booleanFlag("Print the version") };
