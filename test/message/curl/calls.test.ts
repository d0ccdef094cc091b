import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../../src/commands/frame/run.js";
import { capture } from "../../support/cli.js";
import { start } from "../../support/process.js";
import { printed, serve } from "./support.js";

describe.each([
  ["h2c", "connect"],
  ["h2c", "grpc"],
  ["h2c", "grpcweb"],
  ["h1", "connect"],
  ["h1", "grpcweb"],
  ["grpc-js", "grpc"],
])("a server of kind %s, over %s", (kind, protocol) => {
  const flags = ["--protocol", protocol, ...(kind === "h1" ? ["--schema", "."] : [])];

  test("answers every kind of call", async () => {
    const { call } = await serve(kind);
    expect(await call("Say", [...flags, "-d", '{"text":"é","count":9007199254740993,"moods":{"a":"CROSS"}}'])).toEqual(
      printed({ text: "é", count: "9007199254740993", moods: { a: "CROSS" } }),
    );
    expect(await call("Count", [...flags, "-d", '{"count":2}'])).toEqual(printed({ count: "1" }, { count: "2" }));
    expect(await call("Sum", [...flags, "-d", '{"count":2}{"count":3}'])).toEqual(printed({ count: "5" }));
    if (kind === "h1") return;
    const chat = await call("Chat", [...flags, "-d", "@-"], { stdin: '{"text":"a"}\n{"text":"b"}\n' });
    expect(chat).toEqual(printed({ text: "a" }, { text: "b" }));
  });

  test("fails with the code times eight, after the responses so far", async () => {
    const { call } = await serve(kind);
    const { exit, stdout, stderr } = await call("Count", [...flags, "-d", '{"count":1,"fail":5}']);
    expect({ exit, stdout }).toEqual({ exit: 40, stdout: printed({ count: "1" }).stdout });
    expect(JSON.parse(stderr)).toMatchObject({ code: "not_found", message: "as <asked>" });
  });
});

test("decodes error details by reflection, knows violations, and keeps the rest", async () => {
  const details = [
    { type: "buf.validate.Violations", value: Buffer.from("0a061201781a0179", "hex") },
    { type: "no.Such", value: Uint8Array.of(8, 1) },
  ];
  const { stderr } = await (await serve("h2c", { details })).call("Say", ["--protocol", "grpc", "-d", '{"fail":3}']);
  expect(JSON.parse(stderr).details).toEqual([
    { type: "echo.Detail", value: "CgVhc2tlZA", debug: { why: "asked" } },
    { type: "buf.validate.Violations", value: "CgYSAXgaAXk", debug: { violations: [{ ruleId: "x", message: "y" }] } },
    { type: "no.Such", value: "CAE" },
  ]);
});

test("asks the server for the type of an Any", async () => {
  const note = { extra: { "@type": "x/echo.Detail", why: "so" } };
  expect(await (await serve("h2c")).call("Say", ["-d", JSON.stringify(note)])).toEqual(printed(note));
});

test("without data, sends one empty request or an empty stream", async () => {
  const { call } = await serve("h2c");
  expect(await call("Say", ["--emit-defaults"])).toEqual(
    printed({ text: "", count: "0", fail: 0, extra: null, moods: {} }),
  );
  expect(await call("Chat")).toEqual(printed());
});

test("answers each line of standard input before the next is typed", async () => {
  const { url, cwd } = await serve("h2c");
  const seen = [];
  let answered: () => void;
  async function* streamStdin() {
    for (const text of ["a", "b"]) {
      const answer = new Promise<void>((resolve) => {
        answered = resolve;
      });
      yield Buffer.from(JSON.stringify({ text }));
      await answer;
    }
  }
  const write = (json) => {
    seen.push(JSON.parse(json || "null")?.text);
    answered();
  };
  const host = { cwd, env: {}, stdout: { write }, stderr: capture(), streamStdin };
  expect(await run(["curl", `${url}/echo.Echo/Chat`, "-d", "@-"], host)).toBe(0);
  expect(seen.filter(Boolean)).toEqual(["a", "b"]);
});

test.each([
  ["Say", '{"txt":1}', 'echo.Note has no field "txt"; did you mean "text"?'],
  ["Say", "{}{}", "Say takes one request, not 2"],
  ["Sum", '{}{"count":"x"}', "--data (request 2):1:10: expected an integer"],
  ["Sai", "{}", 'no method "Sai"; did you mean "Say"?'],
])("sends nothing for %s %s", async (method, data, message) => {
  const { call, requests } = await serve("h1");
  expect(await call(method, ["--schema", ".", "-d", data])).toMatchObject({
    exit: 1,
    stderr: expect.stringContaining(message),
  });
  expect(requests).toEqual([]);
});

test("a bad request on standard input cancels the stream", async () => {
  const result = await (await serve("h2c")).call("Sum", ["-d", "@-"], { stdin: '{"count":1} {"count":' });
  expect(result).toEqual({ exit: 1, stdout: "", stderr: expect.stringContaining("standard input (request 2)") });
});

test("--output is kept until there is a response, and checked before the call", async () => {
  const { call, cwd, requests } = await serve("h1", { files: { out: "old" } });
  const count = (data, output = "out") => call("Count", ["--schema", ".", "-d", data, "-o", output]);
  expect((await count("{}", "gone/out")).exit).toBe(1);
  expect(requests).toEqual([]);
  await count('{"fail":5}');
  expect(readFileSync(join(cwd, "out"), "utf8")).toBe("old");
  expect(await count('{"count":2}')).toEqual(printed());
  expect(readFileSync(join(cwd, "out"), "utf8")).toBe(printed({ count: "1" }, { count: "2" }).stdout);
});

test("--timeout reaches the server as a deadline", async () => {
  const { call, requests } = await serve("h2c");
  expect(await call("Say", ["--protocol", "grpc", "--timeout", "1h"])).toEqual(printed({}));
  expect(requests.at(-1).headers).toMatchObject({
    "grpc-timeout": expect.stringMatching(/^3\d{6}m$/),
    "content-type": "application/grpc",
  });
});

test("an endless stream ends when its reader has gone", async () => {
  const { cwd, url } = await serve("h1");
  const args = ["curl", `${url}/echo.Echo/Count`, "--schema=.", '-d={"count":1000000000}'];
  const { child, ended } = start(args, { cwd });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await ended).toMatchObject({ exit: 0, stderr: "" });
});
