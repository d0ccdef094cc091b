import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import which from "which";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";

/**
 * OpenSSH's server on loopback, with keys of its own. `env` logs in, and knows the server by the alias `schemas` too.
 * For root, sshd also needs its own user and /run/sshd.
 */
export async function startSshd() {
  const folder = workspace();
  const at = (name: string) => join(folder, name);
  for (const key of ["host", "user", "stranger"])
    execFileSync("ssh-keygen", ["-qN", "", "-t", "ed25519", "-f", at(key)]);
  const port = await freePort();
  const lines = (...settings: string[]) => `${settings.join("\n")}\n`;
  writeFiles(folder, {
    sshd_config: lines(
      `ListenAddress 127.0.0.1:${port}`,
      `HostKey ${at("host")}`,
      `AuthorizedKeysFile ${at("user.pub")}`,
      "AuthenticationMethods publickey",
      "AcceptEnv GIT_PROTOCOL",
      "StrictModes no",
      "PidFile none",
    ),
    ssh_config: lines("BatchMode yes", "IdentityAgent none", "Host schemas", "HostName 127.0.0.1", `Port ${port}`),
    known_hosts: `[127.0.0.1]:${port} ${readFileSync(at("host.pub"))}`,
    no_hosts: "",
  });
  const server = spawn(which.sync("sshd"), ["-De", "-f", at("sshd_config")], { stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => void server.kill());
  const [said] = await once(server.stderr, "data");
  if (!String(said).includes("listening")) throw new Error(`sshd did not start: ${said}`);
  const { username } = userInfo();
  return {
    at,
    url: (path: string) => `ssh://${username}@127.0.0.1:${port}${path}`,
    shortUrl: (path: string) => `${username}@schemas:${path}`,
    env: {
      GIT_SSH_COMMAND: `ssh -F ${at("ssh_config")}`,
      BUF_INPUT_SSH_KEY_FILE: at("user"),
      BUF_INPUT_SSH_KNOWN_HOSTS_FILES: at("known_hosts"),
    },
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
