import { expect, test } from "vitest";
import { proxyFor } from "../../../src/system/net/proxy.js";

test.each([
  ["https://a.test", "", true],
  ["https://a.test", "*", false],
  ["https://x.a.test", "b.test, A.test", false],
  ["https://xa.test", "a.test", true],
  ["https://a.test", ".a.test", true],
  ["https://x.a.test", "*.a.test", false],
  ["https://a.test", "a.test:443", false],
  ["https://a.test:8443", "a.test:443", true],
  ["https://192.0.2.7", "192.0.2.0/24", false],
  ["https://192.0.2.7", "192.0.2.8,192.0.2.0/99", true],
  ["https://[2001:db8::1]", "2001:db8::/32", false],
  ["https://localhost", "", false],
  ["https://127.0.0.2", "", false],
  ["https://[::1]", "", false],
  ["http://a.test", "", false],
])("%s with no_proxy=%s is proxied: %s", (url, no_proxy, isProxied) => {
  expect(proxyFor(new URL(url), { https_proxy: "proxy.test:1", no_proxy }) !== undefined).toBe(isProxied);
});

test("does not repeat a bad proxy's value", () => {
  const env = { HTTP_PROXY: "ftp://me:secret@proxy.test" };
  expect(() => proxyFor(new URL("http://a.test"), env)).toThrow(/^HTTP_PROXY is not an http, https or socks5 URL$/);
});
