import { delimiter } from "node:path";
import type { Environment } from "../../../system/environment.js";
import { Failure } from "../../../system/failure.js";
import { writtenLogin } from "../../../system/net/basic-auth.js";
import { type Login, netrcLogin } from "../../../system/net/netrc.js";
import { type Address, withoutCredentials } from "../../../system/net/redact.js";
import type { Repository } from "./git.js";

/** Reads the login from the environment, so that it never shows among a process's arguments. */
const HELPER = `!f() { test "$1" != get || printf 'username=%s\\npassword=%s\\n' "$STROP_GIT_USERNAME" "$STROP_GIT_PASSWORD"; }; f`;

/** Lets git log in to the host of `address`, and to no other: not to one that it redirects to, nor a submodule's. */
export function withCredentials(repository: Repository, address: Address): Repository {
  const ssh = sshVariables(repository.env);
  const env = ssh ? { ...repository.env, ...ssh } : repository.env;
  const url = httpUrl(address);
  const login = url && loginFor(url, env);
  if (!url || !login) return { ...repository, env };
  if (/[\0\r\n]/.test(login.login + login.password)) {
    throw new Failure(`${repository.name}: the user name or the password holds a line break`);
  }
  // The empty value clears the user's own helpers, which would answer first, or store the password.
  const helpers = ["", HELPER].map((helper) => `credential.${url.origin}.helper=${helper}`);
  return {
    ...repository,
    env: { ...env, STROP_GIT_USERNAME: login.login, STROP_GIT_PASSWORD: login.password },
    config: [...repository.config, ...helpers],
  };
}

/**
 * The address as written, less a login that `withCredentials` hands over. A name alone stays: it is either a token,
 * or the account whose password git asks its helpers and GIT_ASKPASS for.
 */
export function addressForGit(address: Address, env: Environment): Address {
  if (!URL.canParse(address) && /^\w+:\/\/[^/@]*:[^@]*\/.*@/.test(address)) {
    throw new Failure(`${withoutCredentials(address)}: this is not a valid URL; write a "/" in a password as %2F`);
  }
  const url = httpUrl(address);
  if (url && loginFor(url, env)) return address.replace(/^(\w+:\/\/)[^/]*@/, "$1");
  return address.replace(/^(\w+:\/\/[^/:@]*):[^/]*@/, "$1@");
}

function httpUrl(address: Address): URL | undefined {
  return /^https?:/.test(address) && URL.canParse(address) ? new URL(address) : undefined;
}

/** The environment for an address that a repository names, not the user. Only the same host gets the user's login. */
export function environmentAcross(env: Environment, from: Address, to: Address): Environment {
  const originOf = (address: string): string | undefined =>
    URL.canParse(address) ? new URL(address).origin : undefined;
  if (originOf(from) === originOf(to)) return env;
  return Object.fromEntries(Object.entries(env).filter(([key]) => !/^(BUF_INPUT_HTTPS|STROP_GIT)_/.test(key)));
}

function loginFor(url: URL, env: Environment): Login | undefined {
  const written = writtenLogin(url);
  if (url.password) return written;
  // A submodule inherits these from its parent on the same host.
  const { STROP_GIT_USERNAME: inherited, STROP_GIT_PASSWORD: secret = "" } = env;
  if (inherited && (written?.login ?? inherited) === inherited) return { login: inherited, password: secret };
  const { BUF_INPUT_HTTPS_USERNAME: username, BUF_INPUT_HTTPS_PASSWORD: password } = env;
  if (url.protocol === "https:" && username && password) return { login: username, password };
  const stored = netrcLogin(url.host, env, written?.login);
  // An entry without a password must not keep git from asking for one.
  return stored?.password ? stored : undefined;
}

function sshVariables(env: Environment): Environment | undefined {
  const { BUF_INPUT_SSH_KEY_FILE: keyFile, BUF_INPUT_SSH_KNOWN_HOSTS_FILES: hostFiles } = env;
  const knownHosts = (hostFiles ?? "").split(delimiter).filter((file) => file.trim());
  const args = [
    ...(keyFile ? ["-i", keyFile, "-o", "IdentitiesOnly=yes"] : []),
    ...(knownHosts.length > 0 ? ["-o", `UserKnownHostsFile=${knownHosts.map((file) => `"${file}"`).join(" ")}`] : []),
  ];
  if (args.length === 0) return undefined;
  // git hands this command to a shell.
  const quoted = args.map((arg) => `'${arg.replaceAll("'", "'\\''")}'`);
  return { GIT_SSH_COMMAND: [env.GIT_SSH_COMMAND || "ssh", ...quoted].join(" ") };
}
