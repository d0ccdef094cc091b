import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, homeWith, registry, run } from "./harness.mjs";

const OLD_CACHE = ["v1/module/data", "v1/module/lock", "v1/module/sum", "v2/module", "v3/modules", "other"];
const FILES = {
  "../.netrc": "# Mine\nmachine other.example login a password b\n",
  ...Object.fromEntries(OLD_CACHE.map((folder) => [`../cache/${folder}/file`, ""])),
};

export async function checkLogin() {
  const results = [];
  for (const [tool, other] of [
    ["strop", "buf"],
    ["buf", "strop"],
  ]) {
    const home = homeWith(FILES);
    const netrc = () => readFileSync(join(home, ".netrc"), "utf8");
    await run(tool, home, `registry login ${registry.host} --token-stdin`, "secret\n");
    const loggedIn = netrc();
    const text = await run(other, home, `registry whoami ${registry.host}`);
    const json = await run(other, home, `registry whoami ${registry.host} --format json`);
    await run(tool, home, `registry logout ${registry.host}`);
    await run(tool, home, "registry cc");
    results.push({ loggedIn, text, json, loggedOut: netrc(), cache: filesIn(join(home, "cache")) });
  }
  assert.deepEqual(...results);
  console.log("login, whoami, logout, cc: the same .netrc, user and cache, and each tool reads the other's login");
}
