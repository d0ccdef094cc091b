import { delimiter } from "node:path";
import { unescape as decodePercent } from "node:querystring";
import { type Login, netrcLogin } from "../../net/netrc.js";
import { Failure } from "../../source/failure.js";
import type { Environment } from "../../system/environment.js";
import type { Repository } from "./git.js";

/** Reads the login from the environment, so that it never shows among a process's arguments. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$STROP_GIT_USERNAME" "$STROP_GIT_PASSWORD"; }; f`;

/** Lets git log in to the host of `address`, and to no other: not to one that it redirects to, nor a submodule's. */
export function withCredentials(repository: Repository, address: string): Repository {
  const env = { ...repository.env, ...sshVariables(repository.env) };
  const url = /^https?:/.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  const login = url && loginFor(url, env);
  if (!url || !login) return { ...repository, env };
  if (/[\0\r\n]/.test(login.login + login.password)) {
    throw new Failure(`${repository.name}: the user name or the password holds a line break`);
  }
  // The empty value clears the user's own helpers, which would answer first, or store the password.
  // A name alone is either a token, or an account whose password they hold.
  const helpers = (login.password ? ["", HELPER] : [HELPER]).map(
    (helper) => `credential.${url.origin}.helper=${helper}`,
  );
  return {
    ...repository,
    env: { ...env, STROP_GIT_USERNAME: login.login, STROP_GIT_PASSWORD: login.password },
    config: [...repository.config, ...helpers],
  };
}

/** The environment for an address that a repository names, not the user. Only the same host gets the user's login. */
export function environmentAcross(env: Environment, from: string, to: string): Environment {
  const originOf = (address: string): string | undefined =>
    URL.canParse(address) ? new URL(address).origin : undefined;
  if (originOf(from) === originOf(to)) return env;
  return Object.fromEntries(Object.entries(env).filter(([key]) => !/^(BUF_INPUT_HTTPS|STROP_GIT)_/.test(key)));
}

function loginFor(url: URL, env: Environment): Login | undefined {
  if (url.password) return { login: decodePercent(url.username), password: decodePercent(url.password) };
  // A submodule inherits these from its parent on the same host.
  if (env.STROP_GIT_USERNAME) return { login: env.STROP_GIT_USERNAME, password: env.STROP_GIT_PASSWORD ?? "" };
  const { BUF_INPUT_HTTPS_USERNAME: username, BUF_INPUT_HTTPS_PASSWORD: password } = env;
  if (url.protocol === "https:" && username && password) return { login: username, password };
  return netrcLogin(url.host, env) ?? (url.username ? { login: decodePercent(url.username), password: "" } : undefined);
}

function sshVariables(env: Environment): Environment {
  const { BUF_INPUT_SSH_KEY_FILE: keyFile, BUF_INPUT_SSH_KNOWN_HOSTS_FILES: hostFiles } = env;
  const knownHosts = (hostFiles ?? "").split(delimiter).filter((file) => file.trim());
  const args = [
    ...(keyFile ? ["-i", keyFile, "-o", "IdentitiesOnly=yes"] : []),
    ...(knownHosts.length > 0 ? ["-o", `UserKnownHostsFile=${knownHosts.map((file) => `"${file}"`).join(" ")}`] : []),
  ];
  if (args.length === 0) return {};
  // git hands this command to a shell.
  const quoted = args.map((arg) => `'${arg.replaceAll("'", "'\\''")}'`);
  return { GIT_SSH_COMMAND: [env.GIT_SSH_COMMAND || "ssh", ...quoted].join(" ") };
}
