// Preloaded into the command. Makes the file system ignore case and keep it, as those of macOS and Windows do.
const fs = require("node:fs");
const { basename, dirname, join, resolve } = require("node:path");

const { readdirSync, renameSync, realpathSync } = fs;

function spelled(path) {
  if (typeof path !== "string") return path;
  const whole = resolve(path);
  if (dirname(whole) === whole) return whole;
  const [folder, name] = [spelled(dirname(whole)), basename(whole)];
  try {
    return join(folder, readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  } catch {
    return join(folder, name);
  }
}

const CALLS = "access chmod exists lstat mkdir open readdir readFile readlink rm rmdir stat unlink writeFile";
for (const name of CALLS.split(" ").map((call) => `${call}Sync`)) {
  const original = fs[name];
  fs[name] = (path, ...rest) => original(spelled(path), ...rest);
}
fs.realpathSync = (path) => realpathSync(spelled(path));
// On macOS this gives the case on disk, and on Linux the case that was asked for.
fs.realpathSync.native = (path) => {
  const real = realpathSync.native(spelled(path));
  return process.env.CASELESS === "linux" && real.toLowerCase() === path.toLowerCase() ? path : real;
};
fs.renameSync = (from, to) => {
  const isRespelling = spelled(from) === spelled(to);
  renameSync(spelled(from), isRespelling ? join(spelled(dirname(to)), basename(to)) : spelled(to));
};
