import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { listen } from "../../support/http.js";
import { certificate } from "./servers.js";
import { printed, serve } from "./support.js";

const tls = await certificate({ type: 7, ip: "127.0.0.1" }, { type: 2, value: "echo.test" });
const files = { "cert.pem": tls.cert, "key.pem": tls.key };
const SCHEMA = ["--schema", "."];
const TRUSTING = [...SCHEMA, "--cacert", "cert.pem"];
const unavailable = (text: string) => ({ exit: 112, stdout: "", stderr: expect.stringContaining(text) });

test.each([
  ["h1s", "1.1"],
  ["h2s", "2.0"],
])("negotiates the version with a server of kind %s", async (kind, version) => {
  const { call, requests } = await serve(kind, { tls, files });
  expect(await call("Say", TRUSTING)).toEqual(printed({}));
  expect(requests[0].httpVersion).toBe(version);
});

test("verifies the certificate and its name, unless insecure", async () => {
  const { call } = await serve("h2s", { tls, files });
  expect(await call("Say", SCHEMA)).toEqual(unavailable("certificate"));
  expect(await call("Say", [...TRUSTING, "--servername", "other.test"])).toEqual(unavailable("other.test"));
  expect(await call("Say", [...TRUSTING, "-H", "Host: other.test"])).toEqual(unavailable("other.test"));
  expect(await call("Say", [...TRUSTING, "--servername", "echo.test"])).toEqual(printed({}));
  expect(await call("Say", ["-k"])).toEqual(printed({}));
});

test("presents a client certificate", async () => {
  const { call } = await serve("h2s", { tls: { ...tls, ca: tls.cert, requestCert: true }, files });
  expect((await call("Say", TRUSTING)).exit).toBe(112);
  expect(await call("Say", [...TRUSTING, "-E", "cert.pem", "--key", "key.pem"])).toEqual(printed({}));
});

test("says when the versions of HTTP do not match", async () => {
  const { call } = await serve("h2c");
  expect(await call("Say", SCHEMA)).toEqual(unavailable("--http2-prior-knowledge"));
  expect(await call("Say", [...SCHEMA, "--http2-prior-knowledge"])).toEqual(printed({}));
  expect(await (await serve("h1s", { tls, files })).call("Chat", TRUSTING)).toEqual(unavailable("HTTP/2"));
});

test.skipIf(process.platform === "win32")("calls through a Unix socket", async () => {
  const socketPath = join(workspace(), "s");
  const { call } = await serve("h2c", { socketPath });
  expect(await call("Say", ["--unix-socket", socketPath, "--no-keepalive"])).toEqual(printed({}));
});

test("tunnels through a proxy", async () => {
  const { curl, url } = await serve("h2s", { tls, files });
  const proxy = await listen(() => {});
  const tunnels = [];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    const onward = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
    socket
      .on("error", () => {})
      .pipe(onward)
      .pipe(socket);
  });
  const result = await curl(["https://echo.test/echo.Echo/Say", ...TRUSTING], { env: { HTTPS_PROXY: proxy.url } });
  expect(result).toEqual(printed({}));
  expect(tunnels).toEqual(["echo.test:443"]);
});

test("--connect-timeout ends a handshake that is never answered", async () => {
  const silent = createServer((socket) => socket.resume());
  await new Promise<void>((done) => silent.listen(0, "127.0.0.1", done));
  onTestFinished(() => void silent.close());
  const url = `https://127.0.0.1:${silent.address().port}/echo.Echo/Say`;
  const { curl } = await serve("h1");
  expect(await curl([url, ...SCHEMA, "--connect-timeout", "0.05"])).toEqual(unavailable("--connect-timeout"));
});
