import type { CommandEntry } from "./frame/command.js";

/** Every command and group, in the order of help. A command's file loads only when it runs. */
export const COMMANDS: readonly CommandEntry[] = [
  { name: "breaking", summary: "Find changes that break an earlier version", load: () => import("./breaking.js") },
  { name: "build", summary: "Compile schemas into an image", load: () => import("./build.js") },
  { name: "config", summary: "Work with configuration files" },
  {
    name: "config ls-breaking-rules",
    summary: "List the breaking rules",
    load: () => import("./ls-breaking-rules.js"),
  },
  { name: "config ls-lint-rules", summary: "List the lint rules", load: () => import("./ls-lint-rules.js") },
  { name: "lint", summary: "Check schemas against the lint rules", load: () => import("./lint.js") },
];
