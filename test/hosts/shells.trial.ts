// Types into each shell on a terminal, which util-linux's `script` provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { workspace } from "../support/cli.js";
import { BIN } from "../support/process.js";
import { succeed } from "./support.js";

/** How each starts, and the line that the manual gives for it. */
const SHELLS = [
  ["bash --norc -i", "source <(NAME completion bash)"],
  ["zsh -f -i", "bindkey -e; autoload compinit; compinit -u -D; source <(NAME completion zsh)"],
  ["fish --no-config -i", "NAME completion fish | source"],
];

/** What is typed before the Tab key, and the line after it. */
const LINES = [
  ["strop brea", "strop breaking"],
  ["strop config ls-m", "strop config ls-modules"],
  ["strop --debug lint --error-f", "strop --debug lint --error-format"],
  ["strop lint --error-format ms", "strop lint --error-format msvs"],
  ["strop lint --error-format=ms", "strop lint --error-format=msvs"],
  ["strop lint --error-format=json --exclude-p", "strop lint --error-format=json --exclude-path"],
  ["strop breaking --against a:b#c=d --limit", "strop breaking --against a:b#c=d --limit-to-input-files"],
  ["strop lint proto/p", "strop lint proto/pet.proto"],
  ["strop lint --path proto/p", "strop lint --path proto/pet.proto"],
  ["strop lint --path=proto/p", "strop lint --path=proto/pet.proto"],
  ["strop lint two", "strop lint two words.proto"],
  ["strop completion z", "strop completion zsh"],
  ["buf dep upd", "buf dep update"],
];

const LINE_START = "\x01";
const LINE_END = "\x05";

test.each(SHELLS)("%s", async (shell, setup) => {
  const cwd = workspace({ "proto/pet.proto": "", "two words.proto": "", typed: "" });
  const home = workspace();
  for (const name of ["strop", "buf"]) succeed(BIN, ["alias", home, "--name", name]);
  const env = { PATH: home + delimiter + process.env.PATH, HOME: home, TERM: "xterm" };
  const terminal = spawn("script", ["-qc", shell, "/dev/null"], { cwd, env, stdio: ["pipe", "ignore", "ignore"] });
  onTestFinished(() => void terminal.kill());
  await once(terminal, "spawn");

  const typed = () => readFileSync(join(cwd, "typed"), "utf8").split("\n").slice(0, -1);
  async function enter(line: string) {
    const count = typed().length;
    terminal.stdin.write(`${line} >> typed\r`);
    await vi.waitUntil(() => typed().length > count, { timeout: 60_000 });
  }
  for (const name of ["strop", "buf"]) await enter(`${setup.replace("NAME", name)}; echo`);
  for (const [before] of LINES) await enter(`${before}\t${LINE_START}echo ${LINE_END}`);
  expect(typed().filter(Boolean)).toEqual(LINES.map(([, after]) => after));
});
