import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { initialConfig } from "../config/initial.js";
import { Failure } from "../system/failure.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { stringFlag } from "./frame/flags.js";

export const command = defineCommand({
  details: "The argument names the module, as registry/owner/name. An existing config is never replaced.",
  arguments: ["[name]"],
  flags: { output: stringFlag("folder", "Write into this folder, not the current one", { short: "o" }) },
  async run([name], { output = "." }, { cwd }): Promise<number> {
    const path = join(output, "buf.yaml");
    const existing = [path, join(output, "buf.mod")].find((config) => existsSync(resolve(cwd, config)));
    if (existing) throw new Failure(`${existing} already exists, and was left as it is`);
    replaceFiles([{ path, content: initialConfig({ name: name || undefined }), asRead: null }], { cwd });
    return EXIT_OK;
  },
});
