import { expect, onTestFinished, test, vi } from "vitest";
import loadWabt from "wabt";
import { ENVELOPE, SERVICE, SPEC } from "../../../src/check/plugins/messages.js";
import { runWasm } from "../../../src/check/plugins/wasm/run.js";
import type { WebAssemblyApi } from "../../../src/check/plugins/wasm/web-assembly.js";
import { config, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";

declare const WebAssembly: WebAssemblyApi;

const wabt = await loadWabt();
const SIGNATURES = {
  args_get: "i32 i32",
  environ_sizes_get: "i32 i32",
  clock_time_get: "i32 i64 i32",
  random_get: "i32 i32",
  fd_read: "i32 i32 i32 i32",
  fd_write: "i32 i32 i32 i32",
  fd_prestat_get: "i32 i32",
  path_open: "i32 i32 i32 i32 i32 i64 i64 i32 i32",
  sock_accept: "i32 i32 i32",
  poll_oneoff: "i32 i32 i32 i32",
};
const i32 = (...numbers: number[]) => numbers.map((number) => `(i32.const ${number})`).join(" ");

/** A WASI command. `$write` takes a stream, an address and a length, and uses the first 12 bytes of memory. */
function wasm(body: string, data = ""): Uint8Array {
  const imports = Object.entries(SIGNATURES).map(
    ([name, types]) => `(import "wasi_snapshot_preview1" "${name}" (func $${name} (param ${types}) (result i32)))`,
  );
  const text = `(module ${imports.join("\n")}
    (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
    (memory (export "memory") 3) ${data}
    (func $write (param i32 i32 i32)
      (i32.store ${i32(0)} (local.get 1)) (i32.store ${i32(4)} (local.get 2))
      (drop (call $fd_write (local.get 0) ${i32(0, 1, 8)})))
    (func (export "_start") ${body}))`;
  return wabt.parseWat("test.wat", text).toBinary({}).buffer;
}

function dataAt(address: number, bytes: Uint8Array | string): string {
  return `(data ${i32(address)} "${Buffer.from(bytes).toString("hex").replace(/../g, "\\$&")}")`;
}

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
  const field = (number: number, ...parts: (string | Buffer)[]) => {
    const value = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from([number * 8 + 2, value.length]), value]);
  };
  const response = (method: string, value: Buffer) =>
    ENVELOPE.encode({ any: { typeUrl: `type.googleapis.com/${SERVICE}.${method}Response`, value } });
  const words = { Check: "do-k", ListRules: "do-r", ListCategories: "do-c" };
  const procedures = Object.entries(words).map(([name, word]) => ({
    path: `/${SERVICE}.CheckService/${name}`,
    args: [word],
  }));
  // By how the first argument begins.
  const answers = Object.entries({
    "--pr": Buffer.from("1\n"),
    "--sp": SPEC.encode({ procedures }),
    "do-r": response("ListRules", field(2, field(1, "ONE"), "\x18\x01", field(4, "Checks."), "\x28\x01")),
    "do-c": response("ListCategories", Buffer.alloc(0)),
    "do-k": response(
      "Check",
      field(1, field(1, "ONE"), field(2, "hello"), field(3, field(1, "a.proto"), field(2, "\x04\x00"))),
    ),
  });
  const branches = answers.map(
    ([start, answer], index) =>
      `(if (i32.eq (i32.load (i32.load ${i32(20)})) ${i32(Buffer.from(start).readInt32LE())})
        (then (call $write ${i32(1, 1000 * (index + 1), answer.length)})))`,
  );
  const data = answers.map(([, answer], index) => dataAt(1000 * (index + 1), answer));
  const warned = vi.fn();
  process.on("warning", warned);
  onTestFinished(() => void process.off("warning", warned));
  const { run } = linting(wasm(`(drop (call $args_get ${i32(16, 100)})) ${branches.join(" ")}`, data.join(" ")));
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
