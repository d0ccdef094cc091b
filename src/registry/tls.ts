// The TLS settings in buf's config.yaml.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { readConfig } from "../config/read-config.js";
import validate from "../generated/buf.config.validator.js";
import type { Environment } from "../system/environment.js";
import { systemErrorCause } from "../system/errors.js";
import { Failure } from "../system/failure.js";
import { homeFolder } from "../system/home.js";
import { allSystemRoots } from "../system/net/roots.js";

export interface Transport {
  readonly scheme: "http" | "https";
  /** The certificates to trust, when they are not the system's. */
  readonly roots?: readonly string[] | undefined;
}

interface UserConfig {
  readonly version?: string;
  readonly tls?: { readonly use?: string; readonly root_cert_file_paths?: readonly string[] };
}

export function readTransport(env: Environment, cwd: string): Transport {
  const folder = configFolder(env, cwd);
  const path = join(folder, "config.yaml");
  const config = readConfig<UserConfig>(new SourceFile(path, existsSync(path) ? readText(path) : ""), validate);
  const { version, tls } = config.value;
  if (tls && !version) throw config.failure('the file must say "version: v1"');
  const listed = tls?.root_cert_file_paths ?? [];
  const local = (): string[] =>
    (listed.length > 0 ? listed : [join(folder, "tls", "root.pem")]).map((each) => readText(resolve(cwd, each)));
  switch (tls?.use?.trim().toLowerCase() || "system") {
    case "false":
      return { scheme: "http" };
    case "system":
      return { scheme: "https" };
    case "local":
      return { scheme: "https", roots: local() };
    case "systemandlocal":
      return { scheme: "https", roots: [...allSystemRoots(env), ...local()] };
    default:
      throw config.get("tls").get("use").failure('"use" must be system, local, systemandlocal or false');
  }
}

function configFolder(env: Environment, cwd: string): string {
  if (env.BUF_CONFIG_DIR) return resolve(cwd, env.BUF_CONFIG_DIR);
  // Without a home folder there are no settings, and the top of the disk holds none.
  const home = homeFolder(env) ?? "/";
  if (process.platform === "win32") return join(env.APPDATA || join(home, "AppData", "Roaming"), "buf");
  return join(env.XDG_CONFIG_HOME || join(home, ".config"), "buf");
}

function readText(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new Failure(`cannot read ${path}, for the TLS settings: ${systemErrorCause(error)}`);
  }
}
