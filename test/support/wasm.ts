// Small WASI commands, written as text.
import loadWabt from "wabt";
import { ENVELOPE, SERVICE, SPEC } from "../../src/check/plugins/messages.js";

export const wabt = await loadWabt();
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
export const i32 = (...numbers: number[]) => numbers.map((number) => `(i32.const ${number})`).join(" ");

/** A WASI command. `$write` takes a stream, an address and a length, and uses the first 12 bytes of memory. */
export function wasm(body: string, data = ""): Uint8Array {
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

export function dataAt(address: number, bytes: Uint8Array | string): string {
  return `(data ${i32(address)} "${Buffer.from(bytes).toString("hex").replace(/../g, "\\$&")}")`;
}

/** A check plugin whose lint rule ONE reports this on the first message of a.proto. */
export function wasmPlugin(finding: string): Uint8Array {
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
      field(1, field(1, "ONE"), field(2, finding), field(3, field(1, "a.proto"), field(2, "\x04\x00"))),
    ),
  });
  const branches = answers.map(
    ([start, answer], index) =>
      `(if (i32.eq (i32.load (i32.load ${i32(20)})) ${i32(Buffer.from(start).readInt32LE())})
        (then (call $write ${i32(1, 1000 * (index + 1), answer.length)})))`,
  );
  const data = answers.map(([, answer], index) => dataAt(1000 * (index + 1), answer));
  return wasm(`(drop (call $args_get ${i32(16, 100)})) ${branches.join(" ")}`, data.join(" "));
}
