import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { send } from "../../../src/system/net/http.js";
import { listen } from "../../support/http.js";

const get = (url, more = {}) => send({ url, env: {}, maxBytes: 100, ...more });

test("credentials follow a redirect only within the origin", async () => {
  const other = await listen((_, response) => response.end("done"));
  const first = await listen(({ url }, response) =>
    response.writeHead(302, { location: url === "/" ? "/next" : other.url }).end(),
  );
  expect(String((await get(first.url, { authorization: "Bearer x" })).body)).toBe("done");
  const seen = [...first.requests, ...other.requests].map(({ headers }) => headers.authorization);
  expect(seen).toEqual(["Bearer x", "Bearer x", undefined]);
});

test.each([
  [307, "POST hello"],
  [303, "GET "],
])("a POST redirected by %d arrives as %j", async (status, arrived) => {
  const { url } = await listen(async (request, response) => {
    if (request.url === "/") response.writeHead(status, { location: "/next" }).end();
    else response.end(`${request.method} ${await text(request)}`);
  });
  expect(String((await get(url, { body: Buffer.from("hello") })).body)).toBe(arrived);
});

test.each([
  ["it redirects more than 10 times", (response) => response.writeHead(302, { location: "/" }).end()],
  ["it redirects to something other", (response) => response.writeHead(302, { location: "file:///a" }).end()],
  ["the response is larger than 100 bytes", (response) => response.end("x".repeat(101))],
  ["the connection closed", (response) => response.write("x", () => response.destroy())],
])("fails with %j, and without the secrets in the URL", async (cause, answer) => {
  const { host } = await listen((_, response) => answer(response));
  await expect(get(`http://me:secret@${host}/a?key=secret`)).rejects.toThrow(`http://${host}/a: ${cause}`);
});

test.each([
  ["before the response", () => {}],
  ["inside the response", (_, response) => response.write("x")],
])("gives up on silence %s", async (_, handle) => {
  await expect(get((await listen(handle)).url, { patience: 50 })).rejects.toThrow("silent for 0.05 seconds");
});

test("stops when it is cancelled", async () => {
  const cancel = new AbortController();
  const { url } = await listen(() => cancel.abort());
  await expect(get(url, { signal: cancel.signal })).rejects.toThrow("cancelled");
});

test("goes through a proxy, with the proxy's login", async () => {
  const proxy = await listen(({ url, headers }, response) => response.end(`${url} ${headers["proxy-authorization"]}`));
  const { body } = await get("http://schemas.invalid/a", { env: { http_proxy: `a:b@${proxy.host}` } });
  expect(String(body)).toBe("http://schemas.invalid/a Basic YTpi");
});

test("asks a proxy for a tunnel to an https host, and tells it no credentials", async () => {
  const proxy = await listen(() => {});
  const asked: unknown[] = [];
  proxy.server.on("connect", ({ url, headers }, socket) => {
    asked.push(url, headers.authorization);
    socket.end("HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n");
  });
  await expect(
    get("https://schemas.invalid/a", { env: { HTTPS_PROXY: proxy.url }, authorization: "x" }),
  ).rejects.toThrow(`the proxy ${proxy.host} gave no connection to schemas.invalid: it answered 403 Forbidden`);
  expect(asked).toEqual(["schemas.invalid:443", undefined]);
});
