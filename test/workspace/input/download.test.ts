import { join } from "node:path";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loginFor } from "../../../src/workspace/input/download.js";
import { tarOf } from "../../support/archives.js";
import { strop, workspace } from "../../support/cli.js";
import { listen } from "../../support/http.js";

const VARIABLES = { BUF_INPUT_HTTPS_USERNAME: "variable", BUF_INPUT_HTTPS_PASSWORD: "x" };

test("builds an archive from a URL, with the login written into it", async () => {
  const { host, requests } = await listen((_, response) => response.end(gzipSync(tarOf({ "a.proto": "" }))));
  const { stdout } = await strop(["build", `http://me:p%40ss@${host}/a.tgz?v=1.2`, "-o", "-#format=json"]);
  expect(JSON.parse(stdout).file[0].name).toBe("a.proto");
  expect(requests[0]?.headers.authorization).toBe(`Basic ${btoa("me:p@ss")}`);
});

test("names the URL and the status, and not the login", async () => {
  const { host } = await listen((_, response) => response.writeHead(404).end());
  expect(await strop(["build", `http://me:secret@${host}/a.zip`])).toEqual({
    exit: 1,
    stdout: "",
    stderr: `Failure: http://${host}/a.zip: the server answered 404 Not Found\n`,
  });
});

const TAR = tarOf({ "a.proto": "" });

test.each([
  ["a.tar", "gzip", gzipSync(TAR)],
  ["a.tar", "deflate, BR", brotliCompressSync(deflateSync(TAR))],
  ["a.tar", "utf-8", TAR],
  ["a.tgz", "gzip", gzipSync(gzipSync(TAR))],
  ["a.tgz", "x-gzip", gzipSync(TAR)],
])("reads %s in the content encoding %s", async (name, encoding, body) => {
  const { url } = await listen((_, response) => response.writeHead(200, { "content-encoding": encoding }).end(body));
  expect(await strop(["ls-files", `${url}/${name}`])).toEqual({ exit: 0, stdout: "a.proto\n", stderr: "" });
});

test("refuses an encoded download at the limit, without waiting for its end", async () => {
  const { url } = await listen((_, response) => {
    response.writeHead(200, { "content-encoding": "gzip" }).write(gzipSync(Buffer.alloc(2e6)));
  });
  const { stderr } = await strop(["build", `${url}/a.binpb`], { env: { STROP_MAX_INPUT_MB: "1" } });
  expect(stderr).toContain("it holds more than 1 MB");
});

test.each([
  ["https://known.test", "netrc"],
  ["https://other.test", "variable"],
  ["https://netrc@known.test", "netrc"],
  ["https://another@known.test", "variable"],
  ["http://known.test", undefined],
  ["http://written:x@known.test", "written"],
])("%s logs in as %s", (url, login) => {
  const NETRC = join(workspace({ netrc: "machine known.test login netrc password x" }), "netrc");
  expect(loginFor(new URL(url), { NETRC, ...VARIABLES })?.login).toBe(login);
});

test("refuses half a login", () => {
  expect(() => loginFor(new URL("https://a.test"), { BUF_INPUT_HTTPS_PASSWORD: "x" })).toThrow("set both");
});
