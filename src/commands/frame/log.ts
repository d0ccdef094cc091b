import type { Host } from "./host.js";
import { usesColor } from "./terminal.js";

export const LOG_FORMATS = ["text", "color", "json"] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

/** Lines on standard error, in the shape that `--log-format` names. */
export interface Log {
  warn(message: string): void;
  /** Has no label, except as JSON. */
  info(message: string): void;
  /** Shown only with `--debug`. */
  debug(message: string): void;
}

// Two fixed labels do not justify loading chalk on every run.
const COLORED_LEVELS = { WARN: "\x1b[33mWARN\x1b[0m", DEBUG: "\x1b[35mDEBUG\x1b[0m" };

export function createLog(host: Host, format: LogFormat, debug: boolean): Log {
  const colored = format === "color" && usesColor(host.stderr, host.env);
  const json = (level: string, msg: string): string => JSON.stringify({ time: new Date().toISOString(), level, msg });
  const write = (level: keyof typeof COLORED_LEVELS, message: string): void => {
    const line = format === "json" ? json(level, message) : `${colored ? COLORED_LEVELS[level] : level}\t${message}`;
    host.stderr.write(`${line}\n`);
  };
  return {
    warn: (message) => write("WARN", message),
    info: (message) => host.stderr.write(`${format === "json" ? json("INFO", message) : message}\n`),
    debug(message: string): void {
      if (debug) write("DEBUG", message);
    },
  };
}
