import { formatModuleName } from "../config/module-name.js";
import { openInBrowser } from "../registry/login/browser.js";
import { Failure } from "../system/failure.js";
import { ConfigFiles } from "../workspace/config-files.js";
import { openLocal } from "../workspace/input/local.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";

export const command = defineCommand({
  details: "The folder holds the module's buf.yaml, and defaults to the current one.",
  arguments: ["[folder]"],
  flags: {},
  async run([path = "."], _flags, context): Promise<number> {
    const input = openLocal({ format: "dir", path }, context);
    const config = new ConfigFiles(input).bufYaml(input.folder);
    const name = config?.version === "v2" ? undefined : config?.modules[0]?.name;
    if (!name) throw new Failure(`${path}: there is no v1 or v1beta1 buf.yaml with a name in this folder`);
    const url = `https://${formatModuleName(name)}`;
    if (!(await openInBrowser(url, context.env))) throw new Failure(`cannot start a browser for ${url}`);
    return EXIT_OK;
  },
});
