import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { workspace } from "./cli.js";
import { writeFiles } from "./files.mjs";

/** Free of the settings, credentials and proxies of whoever runs the tests. */
export const gitEnv = { PATH: process.env.PATH ?? "", GIT_CONFIG_NOSYSTEM: "1", GIT_TERMINAL_PROMPT: "0" };

const SETTINGS = ["user.name=test", "user.email=test@example.com", "protocol.file.allow=always"];

export class Repo {
  constructor(readonly path: string) {}

  static create(files: Record<string, string>, ...flags: string[]) {
    const repo = new Repo(join(workspace(), "repo"));
    mkdirSync(repo.path);
    repo.git("init", "--initial-branch=main", ...flags);
    repo.git("config", "uploadpack.allowFilter", "true");
    repo.commit(files);
    return repo;
  }

  get url() {
    return pathToFileURL(this.path).href;
  }

  git(...args: string[]) {
    const options = { cwd: this.path, env: gitEnv, encoding: "utf8", stdio: "pipe" } as const;
    return execFileSync("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], options).trim();
  }

  /** Commits what `writeFiles` makes of these, and gives the commit's ID. */
  commit(files: Record<string, string | null>) {
    writeFiles(this.path, files);
    this.git("add", "--all");
    this.git("commit", "--allow-empty", "--message=change");
    return this.git("rev-parse", "HEAD");
  }

  clone(...flags: string[]) {
    const path = join(workspace(), "clone");
    this.git("clone", ...flags, this.url, path);
    return new Repo(path);
  }

  /** What actions/checkout leaves: one commit, a detached head, and no origin/HEAD. */
  checkoutAsInActions(ref: string, trackedAs: string) {
    const checkout = new Repo(workspace());
    checkout.git("init");
    checkout.git("remote", "add", "origin", this.url);
    checkout.git("fetch", "--no-tags", "--depth=1", "origin", `+${ref}:refs/remotes/${trackedAs}`);
    checkout.git("checkout", `refs/remotes/${trackedAs}`);
    return checkout;
  }

  /** Refs, index and work tree, to compare before and after. */
  state() {
    const index = readFileSync(join(this.path, ".git/index"), "hex");
    return [index, this.git("show-ref", "--head"), this.git("--no-optional-locks", "status", "--porcelain")];
  }
}

interface ServeOptions {
  /** `user:password`. Without it, anyone may read. */
  login?: string;
  /** Where readers are sent instead, once they are let in. */
  redirectTo?: string;
  tls?: { key: Buffer; cert: Buffer };
}

/** Serves a repository on loopback through `git http-backend`. `logins` has an entry for each request. */
export async function serve(repo: Repo, { login, redirectTo, tls }: ServeOptions = {}) {
  const logins: string[] = [];
  const handle = (request: IncomingMessage, response: ServerResponse) => {
    const given = Buffer.from(request.headers.authorization?.slice("Basic ".length) ?? "", "base64").toString();
    logins.push(given);
    if (login && given !== login) response.writeHead(401, { "www-authenticate": 'Basic realm="git"' }).end();
    else if (redirectTo) response.writeHead(302, { location: new URL(request.url ?? "", redirectTo).href }).end();
    else httpBackend(repo, request, response);
  };
  const server = tls ? createTlsServer(tls, handle) : createServer(handle);
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `${tls ? "https" : "http"}://${host}/repo.git`, logins };
}

function httpBackend(repo: Repo, request: IncomingMessage, response: ServerResponse) {
  const [path = "", query = ""] = (request.url ?? "").split("?");
  const env = {
    ...gitEnv,
    GIT_PROJECT_ROOT: repo.path,
    GIT_HTTP_EXPORT_ALL: "1",
    GIT_PROTOCOL: String(request.headers["git-protocol"] ?? ""),
    PATH_INFO: path.replace("/repo.git", "/.git"),
    QUERY_STRING: query,
    REQUEST_METHOD: request.method,
    CONTENT_TYPE: request.headers["content-type"],
    HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
  };
  const backend = spawn("git", ["http-backend"], { env, stdio: ["pipe", "pipe", "ignore"] });
  request.pipe(backend.stdin).on("error", () => {});
  const chunks: Buffer[] = [];
  backend.stdout.on("data", (chunk) => chunks.push(chunk));
  backend.on("close", () => {
    const output = Buffer.concat(chunks);
    const end = output.indexOf("\r\n\r\n");
    const lines = output.toString("latin1", 0, end).split("\r\n");
    const headers = Object.fromEntries(lines.map((line) => line.split(": ")));
    response.writeHead(Number.parseInt(headers.Status ?? "200", 10), headers).end(output.subarray(end + 4));
  });
}
