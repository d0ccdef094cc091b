import { expect, test } from "vitest";
import { printed, serve } from "../message/curl/support.js";
import { strop } from "../support/cli.js";

const basic = (login: string) => `Basic ${btoa(login)}`;
const files = {
  ".netrc": "machine 127.0.0.1 login net password rc",
  _netrc: "machine 127.0.0.1 login net password rc",
  other: "machine elsewhere login no password no\ndefault login any password one",
  headers: "X-A: 1\r\n\r\n# note\r\nX-B: 2\r\n",
};

test.each([
  [["-H", "X-A: 1,X-B: 2"], { "x-a": "1", "x-b": "2" }],
  [["-H", "X-A: de, en", "-H", 'X-B: {"a":1}'], { "x-a": "de, en", "x-b": '{"a":1}' }],
  [["-H", "@headers"], { "x-a": "1", "x-b": "2" }],
  [["-H", "Host: echo.test", "-A", "me"], { host: "echo.test", "user-agent": "me" }],
  [["-u", "a:b:c", "--netrc"], { authorization: basic("a:b:c") }],
  [["-u", "a", "-H", "Authorization: mine"], { authorization: "mine" }],
  [["--netrc"], { authorization: basic("net:rc") }],
  [["--netrc-file", "other"], { authorization: basic("any:one") }],
])("%j sends its headers", async (args, headers) => {
  const { call, requests, cwd } = await serve("h1", { files });
  expect(await call("Say", ["--schema", ".", ...args], { env: { HOME: cwd, USERPROFILE: cwd } })).toEqual(printed({}));
  expect(requests[0].headers).toMatchObject(headers);
});

test("a repeated header stays a list over HTTP/2", async () => {
  const { call, requests } = await serve("h2c");
  await call("Say", ["-H", "X-A: 1", "-H", "X-A: 2"]);
  expect(requests.at(-1).rawHeaders.join(" ")).toContain("x-a 1 x-a 2");
});

test("headers and data can share standard input", async () => {
  const { call, requests } = await serve("h2c");
  expect(await call("Say", ["-H", "@-", "-d", "@-"], { stdin: 'X-A: 1\n\n{"text":"a"}' })).toEqual(
    printed({ text: "a" }),
  );
  expect(requests.at(-1).headers["x-a"]).toBe("1");
});

test("--verbose shows headers and trailers, but no credentials", async () => {
  const { stdout, stderr } = await (await serve("h2c")).call("Say", ["-v", "--protocol", "grpc", "-u", "a:secret"]);
  expect(stdout).toBe("{}\n");
  expect(stderr).toMatch(/> \(#\d\) POST \/echo.Echo\/Say\n.*authorization: \[hidden\].*< \(#\d\) grpc-status: 0/s);
  expect(stderr).not.toContain(btoa("a:secret"));
});

test.each([
  [["--offline"], "--offline forbids"],
  [["--http3"], "HTTP/3 is not supported"],
  [["--reflect=false"], "needs --schema"],
  [["--schema", ".", "--reflect-header", "a: b"], "need --reflect"],
  [["--schema", "-", "-d", "@-"], "standard input"],
  [["-k"], "need an https URL"],
  [["--cert", "a"], "go together"],
  [["--no-keepalive", "--keepalive-time", "5"], "only one of"],
  [["--connect-timeout", "0"], "above 0"],
  [["-H", "bare"], 'must read "name: value"'],
  [["-H", "Content-Type: a/b"], "belongs to the protocol"],
  [["-H", "X-A: 1\nX-B: 2"], "control character"],
  [["-d", "@gone"], "no such file"],
  [["-u", "a"], "no terminal gave a password"],
])("%j is refused before any request", async (args, message) => {
  const { call, requests } = await serve("h2c");
  expect(await call("Say", args)).toEqual({ exit: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect(requests).toEqual([]);
});

test.each(["/Say", "/echo.Echo/Say/", "/echo.Echo/Say?a=b"])("the path %s names no method", async (path) => {
  const { curl, url } = await serve("h2c");
  expect(await curl([url + path])).toMatchObject({ exit: 1, stderr: expect.stringContaining("cannot use the URL") });
});

test("help lists --verbose once", async () => {
  const { stdout } = await strop(["curl", "--help"]);
  expect(stdout.match(/-v, --verbose/g)).toHaveLength(1);
});
