import { once } from "node:events";
import { createServer as createHttpsServer } from "node:https";
import { type AddressInfo, connect, createServer, type Server } from "node:net";
import { join } from "node:path";
import { generate } from "selfsigned";
import { expect, onTestFinished, test } from "vitest";
import { send } from "../../../src/system/net/http.js";
import { workspace } from "../../support/cli.js";
import { listen } from "../../support/http.js";

const get = (url, env = {}) => send({ url, env, maxBytes: 100 }).then(({ body }) => String(body));
const portOf = (server: Server) => (server.address() as AddressInfo).port;

async function started(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return portOf(server);
}

async function secureServer() {
  const altNames = [
    { type: 2 as const, value: "schemas.invalid" },
    { type: 7 as const, ip: "127.0.0.1" },
  ];
  const { cert, private: key } = await generate([{ name: "commonName", value: "schemas.invalid" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames }],
  });
  const port = await started(createHttpsServer({ cert, key }, ({ headers }, response) => response.end(headers.host)));
  const folder = workspace({ "root.pem": cert });
  return { port, folder, SSL_CERT_FILE: join(folder, "root.pem") };
}

/** Takes the login a:b, and sends every connection to one port on loopback. */
async function socksProxy(port: number) {
  const asked: string[] = [];
  const server = createServer(async (socket) => {
    socket.on("error", () => {});
    const answer = async (...bytes: number[]) => (await once(socket.write(Buffer.from(bytes)) && socket, "data"))[0];
    await once(socket, "data");
    if (String(await answer(5, 2)) !== "\x01\x01a\x01b") return socket.end(Buffer.from([1, 1]));
    const request = await answer(1, 0);
    asked.push(`${request.subarray(5, -2)}:${request.readUInt16BE(request.length - 2)}`);
    socket.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
    return socket.pipe(connect(port, "127.0.0.1").on("error", () => {})).pipe(socket);
  });
  return { host: `127.0.0.1:${await started(server)}`, asked };
}

test("trusts SSL_CERT_FILE and SSL_CERT_DIR", async () => {
  const { port, folder, SSL_CERT_FILE } = await secureServer();
  const host = `127.0.0.1:${port}`;
  expect(await get(`https://${host}`, { SSL_CERT_FILE })).toBe(host);
  expect(await get(`https://${host}`, { SSL_CERT_DIR: folder })).toBe(host);
  await expect(get(`https://${host}`)).rejects.toThrow("self-signed");
});

test("reaches an https host through SOCKS, and verifies its name", async () => {
  const { port, SSL_CERT_FILE } = await secureServer();
  const { host, asked } = await socksProxy(port);
  const env = { SSL_CERT_FILE, HTTPS_PROXY: `socks5://a:b@${host}` };
  expect(await get("https://schemas.invalid/a", env)).toBe("schemas.invalid");
  expect(asked).toEqual(["schemas.invalid:443"]);
  await expect(get("https://other.invalid/a", env)).rejects.toThrow("does not match");
  await expect(get("https://192.0.2.1/a", env)).rejects.toThrow("does not match");
});

test("reaches an http host through SOCKS, and blames the proxy for a refused login", async () => {
  const { server } = await listen(({ url }, response) => response.end(url));
  const { host } = await socksProxy(portOf(server));
  expect(await get("http://schemas.invalid/a", { HTTP_PROXY: `socks5h://a:b@${host}` })).toBe("/a");
  await expect(get("http://schemas.invalid/a", { HTTP_PROXY: `socks5h://a:c@${host}` })).rejects.toThrow(
    `the proxy ${host} gave no connection`,
  );
});

test("blames a proxy that wants a login, or is not there", async () => {
  const { server, host, url } = await listen((_, response) => response.writeHead(407).end());
  await expect(get("http://schemas.invalid", { HTTP_PROXY: url })).rejects.toThrow(`the proxy ${host} answered 407`);
  server.close();
  await expect(get("https://schemas.invalid", { HTTPS_PROXY: url })).rejects.toThrow(
    `the proxy ${host} cannot be reached: the connection was refused`,
  );
});

test("tries a refused connection again", async () => {
  const { server, url } = await listen((_, response) => response.end("late"));
  const port = portOf(server);
  await once(server.close(), "close");
  setTimeout(() => server.listen(port, "127.0.0.1"), 100);
  expect(await get(url)).toBe("late");
});

test("repeats a GET that was dropped, but no POST", async () => {
  const { url, requests } = await listen((request, response) =>
    requests.length === 2 ? response.end("second") : request.socket.destroy(),
  );
  expect(await get(url)).toBe("second");
  await expect(send({ url, env: {}, maxBytes: 1, body: Buffer.from("x") })).rejects.toThrow("the connection closed");
  expect(requests).toHaveLength(3);
});
