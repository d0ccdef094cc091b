// Runs the built command, logged in as the workflow asks.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { builtFolder, temporaryFolder } from "./folders.mjs";
import { input } from "./inputs.mjs";

export const EXIT_FINDINGS = 100;

const LEVELS = { WARN: "warning", INFO: "notice", DEBUG: "debug" };

/** Gives the exit code, the lines of standard output, and standard error as notes. */
export function strop(args, cwd, name = "strop") {
  const logins = mkdtempSync(join(temporaryFolder, "strop-login-"));
  try {
    const command = [join(builtFolder(), `dist/${name}.js`), "--log-format=json", ...args];
    const env = { ...process.env, ...registryLogin(), ...gitHubLogin(logins) };
    const options = { cwd, env, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY };
    const { status, stdout, stderr, error } = spawnSync(process.execPath, command, options);
    const notes = splitLines(stderr ?? error.message).map((line) => noteOf(line, status === 0 ? "notice" : "error"));
    return { status, lines: splitLines(stdout ?? ""), notes };
  } finally {
    rmSync(logins, { recursive: true });
  }
}

/** The token goes to the registry that it is for, and to no other that a dependency names. */
export function registryLogin() {
  const token = input("token");
  if (!token) return {};
  return { BUF_TOKEN: token.includes("@") ? token : `${token}@${input("domain") || "buf.build"}` };
}

/** In a copy of .netrc, since BUF_INPUT_HTTPS_PASSWORD would be sent to every host. The runner's own entries win. */
function gitHubLogin(folder) {
  const { GITHUB_SERVER_URL: server, NETRC: named } = process.env;
  if (!server || !input("github_token")) return {};
  const own = named || join(homedir(), process.platform === "win32" ? "_netrc" : ".netrc");
  const login = input("github_actor") || "x-access-token";
  const entry = `machine ${new URL(server).host} login ${login} password ${input("github_token")}`;
  const path = join(folder, "netrc");
  writeFileSync(path, `${existsSync(own) ? readFileSync(own, "utf8") : ""}\n\n${entry}\n`, { mode: 0o600 });
  return { NETRC: path };
}

function splitLines(text) {
  return text.split(/\r?\n/).filter(Boolean);
}

/** Failures, and whatever a custom rule prints, are plain text. */
function noteOf(line, plainLevel) {
  try {
    const { level, msg } = JSON.parse(line);
    if (Object.hasOwn(LEVELS, level) && typeof msg === "string") return { level: LEVELS[level], message: msg };
  } catch {}
  return { level: plainLevel, message: line };
}
