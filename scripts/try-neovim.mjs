// node scripts/try-neovim.mjs [NVIM]   drives the built server from a headless Neovim, set up as docs/editors.md says.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { root } from "./paths.mjs";

const HEADER = 'syntax = "proto3";\n\npackage shop.v1;\n\n';
const FILES = {
  "init.lua": /^```lua\n(.*?)^```/ms.exec(readFileSync(join(root, "docs/editors.md"), "utf8"))[1],
  "shop/buf.yaml": "version: v2\n",
  "shop/shop/v1/money.proto": `${HEADER}// An amount of cents.\nmessage Money {}\n`,
  "shop/shop/v1/order.proto": `${HEADER}import "shop/v1/money.proto";\n\nmessage Order {\n  /* 🦀 */ Money Total = 1;\n}\n`,
};

const home = mkdtempSync(join(tmpdir(), "strop-neovim-"));
try {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text);
  }
  symlinkSync(join(root, "dist/strop.js"), join(home, "strop"));
  const program = process.argv[2] ?? "nvim";
  const args = ["--headless", "-n", "-u", join(home, "init.lua"), "-l", join(root, "scripts/try-neovim.lua")];
  const env = { HOME: home, PATH: home + delimiter + process.env.PATH };
  const { status, error } = spawnSync(program, args, { cwd: join(home, "shop"), env, stdio: "inherit" });
  if (error) console.error(`cannot start ${program}: ${error.message}`);
  process.exitCode = status ?? 1;
} finally {
  rmSync(home, { recursive: true, force: true });
}
