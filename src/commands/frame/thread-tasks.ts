import type { TaskTable } from "../../engine/task.js";

/** Every task that a command hands to the engine, by its name. A task that is missing here runs on one core. */
export const THREAD_TASKS: TaskTable = {
  declarations: async () => (await import("../../editor/index/declarations.js")).DECLARATIONS_TASK,
  format: async () => (await import("../../rewrite/format/task.js")).FORMAT_TASK,
  "format-check": async () => (await import("../../rewrite/format/check.js")).FORMAT_CHECK_TASK,
  image: async () => (await import("../../engine/image.js")).IMAGE_TASK,
  lint: async () => (await import("../../check/lint/task.js")).LINT_TASK,
  "lint-fixes": async () => (await import("../../check/lint/task.js")).FIXES_TASK,
  names: async () => (await import("../../rewrite/fix/names/task.js")).NAMES_TASK,
};
