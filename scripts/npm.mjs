import { spawnSync } from "node:child_process";

// An npm that runs us, such as `npm install --global` or `npm pack --dry-run`, hands down its settings.
const LOCAL_INSTALL = "--global=false --dry-run=false";

/** Runs `npm install` without any package's scripts, and keeps standard output free for the command that follows. */
export function npmInstall(cwd, ...flags) {
  // One string through a shell, because npm is a .cmd file on Windows. No part of it comes from a user.
  const command = ["npm install --ignore-scripts --no-audit --no-fund", LOCAL_INSTALL, ...flags].join(" ");
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) {
    console.error(`npm install failed in ${cwd}`);
    process.exit(1);
  }
}
