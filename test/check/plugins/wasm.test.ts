import { expect, onTestFinished, test, vi } from "vitest";
import { runWasm } from "../../../src/check/plugins/wasm/run.js";
import type { WebAssemblyApi } from "../../../src/check/plugins/wasm/web-assembly.js";
import { config, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";
import { dataAt, i32, wabt, wasm, wasmPlugin } from "../../support/wasm.js";

declare const WebAssembly: WebAssemblyApi;

async function output(body: string, input = new Uint8Array(), signal = new AbortController().signal) {
  const run = { cwd: ".", env: {}, signal, schedule: (work) => work(), track: () => () => {} };
  return (await runWasm(await WebAssembly.compile(wasm(body)), [], input, run)).stdout;
}

function linting(module: Uint8Array | string) {
  const bufYaml = config({ lint: { disable_builtin: true }, plugins: [{ plugin: "p.wasm" }] });
  return pluginWorkspace({}, { "buf.yaml": bufYaml, "a.proto": SCHEMA, "p.wasm": module });
}

test("a module can recurse deeply", async () => {
  const descend = `(func $descend (param i32)
    (if (local.get 0) (then (call $descend (i32.sub (local.get 0) ${i32(1)})))))`;
  const module = wasm(`(call $descend ${i32(300_000)}) (call $write ${i32(1, 100, 2)})`, dataAt(100, "2\n") + descend);
  expect((await linting(module).run("lint")).stderr).toContain("it speaks version 2");
});

test("a module lints, and Node has nothing to say about it", async () => {
  const warned = vi.fn();
  process.on("warning", warned);
  onTestFinished(() => void process.off("warning", warned));
  const { run } = linting(wasmPlugin("hello"));
  expect(await run("lint")).toEqual({ exit: 100, stdout: "a.proto:3:1:hello (p.wasm)\n", stderr: "" });
  expect(warned).not.toHaveBeenCalled();
});

test("megabytes pass through standard input and output", async () => {
  const input = Buffer.alloc(5_000_001, "0123456");
  const copy = `(loop $more
    (i64.store ${i32(16)} (i64.const 0x1000000000100))
    (drop (call $fd_read ${i32(0, 16, 1, 24)}))
    (call $write ${i32(1, 256)} (i32.load ${i32(24)}))
    (br_if $more (i32.load ${i32(24)})))`;
  expect((await output(copy, input)).equals(input)).toBe(true);
});

test("there is no environment, folder or socket", async () => {
  const calls = [
    `(call $fd_prestat_get ${i32(3, 200)})`,
    `(call $path_open ${i32(3, 0, 200, 1, 0)} (i64.const 2) (i64.const 2) ${i32(0, 200)})`,
    `(call $sock_accept ${i32(3, 0, 200)})`,
    `(call $fd_read ${i32(3, 200, 1, 200)})`,
  ];
  const stores = calls.map((call, index) => `(i32.store8 ${i32(108 + index)} ${call})`);
  const sizes = `(i64.store ${i32(100)} (i64.const -1)) (drop (call $environ_sizes_get ${i32(100, 104)}))`;
  const badDescriptor = 8;
  expect([...(await output(`${sizes} ${stores.join(" ")} (call $write ${i32(1, 100, 12)})`))]).toEqual([
    ...Array(8).fill(0),
    ...Array(4).fill(badDescriptor),
  ]);
});

test("clocks, sleeping and random numbers work", async () => {
  const before = Date.now();
  const bytes = await output(`
    (i64.store ${i32(300)} (i64.const 77)) (i32.store ${i32(316, 1)}) (i64.store ${i32(324)} (i64.const 20000000))
    (drop (call $clock_time_get ${i32(0)} (i64.const 0) ${i32(100)}))
    (drop (call $clock_time_get ${i32(1)} (i64.const 0) ${i32(108)}))
    (drop (call $poll_oneoff ${i32(300, 128, 1, 124)}))
    (drop (call $clock_time_get ${i32(1)} (i64.const 0) ${i32(116)}))
    (drop (call $random_get ${i32(1000, 100_000)}))
    (call $write ${i32(1, 100, 36)}) (call $write ${i32(1, 100_968, 32)})`);
  expect(bytes.readBigUInt64LE(0) / 1_000_000n).toBeGreaterThanOrEqual(before);
  expect(bytes.readBigUInt64LE(16) - bytes.readBigUInt64LE(8)).toBeGreaterThan(10_000_000n);
  expect([bytes.readUInt32LE(24), bytes.readUInt32LE(28)]).toEqual([1, 77]);
  expect(bytes.subarray(36).some(Boolean)).toBe(true);
});

const complain = `(call $write ${i32(2, 100, 4)})`;
test.each([
  [wasm(`${complain} (call $exit ${i32(2)})`, dataAt(100, "oops")), "it exited with code 2\noops"],
  [wasm(`${complain} unreachable`, dataAt(100, "oops")), "it crashed: unreachable\noops"],
  ["text", "it is not valid WebAssembly"],
  [wabt.parseWat("", "(module)").toBinary({}).buffer, "it does not export _start"],
  [
    wabt.parseWat("", '(module (import "gojs" "f" (func)))').toBinary({}).buffer,
    "it imports gojs.f; build it for WASI",
  ],
])("a faulty module is named (%#)", async (module, cause) => {
  const { exit, stderr } = await linting(module).run("lint");
  expect([exit, stderr]).toEqual([1, expect.stringContaining(`plugin "p.wasm": ${cause}`)]);
});

test("a module that never returns is named at --timeout, and stopped", async () => {
  const forever = "(loop $again (br $again))";
  const { stderr } = await linting(wasm(forever)).run("lint", "--timeout", "1s");
  expect(stderr).toMatch(/timed out.*\n.*plugin "p.wasm": it was still running/);
  await expect(output(forever, undefined, AbortSignal.timeout(200))).rejects.toThrow("aborted");
});
