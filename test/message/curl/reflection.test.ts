import { expect, test } from "vitest";
import { strop } from "../../support/cli.js";
import { printed, serve } from "./support.js";

const METHODS = "echo.Echo/Chat\necho.Echo/Count\necho.Echo/Say\necho.Echo/Sum\n";

test.each(["h2c", "grpc-js"])("lists what a server of kind %s has", async (kind) => {
  const { curl, url } = await serve(kind);
  expect((await curl([url, "--protocol", "grpc", "--list-services"])).stdout).toBe("echo.Echo\n");
  expect((await curl([url, "--protocol", "grpc", "--list-methods"])).stdout).toBe(METHODS);
});

test("lists several schemas without a server, one of them an image on standard input", async () => {
  const other = 'syntax = "proto3"; message M {} service Other { rpc Go(M) returns (M); }';
  const { curl, cwd } = await serve("h1", { files: { "other.proto": other } });
  const stdin = (await strop(["build", "other.proto", "-o", "-"], { cwd })).stdoutBytes;
  const { stdout } = await curl(["--schema", "echo.proto", "--schema", "-", "--list-methods", "--offline"], { stdin });
  expect(stdout).toBe(`Other/Go\n${METHODS}`);
});

test("falls back to v1alpha, unless told otherwise", async () => {
  const { call } = await serve("h2c", { reflection: ["v1alpha"] });
  expect(await call("Say")).toEqual(printed({}));
  expect((await call("Say", ["--reflect-protocol", "grpc-v1"])).exit).toBe(1);
});

test("without reflection on the server, needs a schema", async () => {
  const { call } = await serve("h2c", { reflection: [] });
  expect(await call("Say")).toMatchObject({ exit: 1, stderr: expect.stringContaining("--schema") });
  expect(await call("Say", ["--reflect", "--schema", "."])).toEqual(printed({}));
});

test.each([
  ["X-Own: 1", { "x-own": "1" }],
  ["*", { "x-call": "1" }],
])("--reflect-header %s", async (value, expected) => {
  const { call, requests } = await serve("h2c");
  await call("Say", ["-H", "X-Call: 1", "--reflect-header", value]);
  const custom = ({ headers }) => Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith("x-")));
  expect([requests[0], requests.at(-1)].map(custom)).toEqual([expected, { "x-call": "1" }]);
});

test.each(["h2c", "grpc-js"])(
  "exports the schema of a server of kind %s, which then serves for a call",
  async (kind) => {
    const { curl, call, url } = await serve(kind);
    expect(await curl([url, "--protocol", "grpc", "--export", "out"])).toMatchObject({ exit: 0, stdout: "" });
    expect((await curl(["--schema", "out", "--list-methods"])).stdout).toBe(METHODS);
    expect(await call("Say", ["--protocol", "grpc", "--schema", "out"])).toEqual(printed({}));
  },
);
