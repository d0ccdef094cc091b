// Runs windows-cases.mjs on the packed product under Wine. WINDOWS_NODE names a node.exe, such as the one from
// `micromamba create -p FOLDER --platform win-64 -c conda-forge nodejs`.
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../support/cli.js";
import { installPacked, run, succeed } from "./support.js";

test("the cases pass under Wine", () => {
  const node = process.env.WINDOWS_NODE;
  expect(node, "WINDOWS_NODE").toBeTruthy();
  const project = workspace();
  installPacked(project);
  // The overrides keep Wine from offering to download .NET and a browser engine.
  const env = { ...process.env, WINEPREFIX: workspace(), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree=;mshtml=" };
  onTestFinished(() => void run("wineserver", ["--kill"], { env }));
  succeed("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });

  // Windows' Node cannot write to a Unix pipe.
  const log = join(project, "log");
  const output = openSync(log, "w");
  const args = [node, "test/hosts/windows-cases.mjs", `Z:${join(project, "node_modules/strop")}`];
  const { exit } = run("wine", args, { env, stdio: ["ignore", output, output] });
  closeSync(output);
  expect(exit, readFileSync(log, "utf8")).toBe(0);
  expect(readFileSync(log, "utf8")).toMatch(/\bpass [1-9]/);
});
