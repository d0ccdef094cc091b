// A module runs in a thread of its own, which can be stopped even when the module never returns.
import type { MessagePort } from "node:worker_threads";
import { type Guest, systemCalls } from "./system.js";
import type { WasmModule, WebAssemblyApi } from "./web-assembly.js";

export interface WasmTask extends Pick<Guest, "args" | "input"> {
  readonly module: WasmModule;
}

export interface Written {
  readonly stream: number;
  readonly bytes: Uint8Array;
}

declare const WebAssembly: WebAssemblyApi;

/** As text, since neither the command nor the library ships a file for a thread to start from. */
export const THREAD_SCRIPT: string = `(${runModule})(require("node:worker_threads"), ${systemCalls})`;

/** Can use nothing from outside itself but globals. The thread's exit code is the module's. */
function runModule(
  { parentPort, workerData }: { parentPort: MessagePort; workerData: WasmTask },
  makeCalls: typeof systemCalls,
): void {
  const [BAD_DESCRIPTOR, NOT_IMPLEMENTED] = [8, 52];
  const { module, args, input } = workerData;
  const calls = makeCalls({
    args,
    input,
    memory: () => (instance.exports.memory as { buffer: ArrayBuffer }).buffer,
    write: (stream, bytes) => parentPort.postMessage({ stream, bytes }, [bytes.buffer as ArrayBuffer]),
    exit: (code) => process.exit(code),
  });
  const imports = WebAssembly.Module.imports(module).map(({ name }) => {
    // No folder or socket is open, so whatever needs one is refused.
    const refuse = (): number => (/^(fd|path|sock)_/.test(name) ? BAD_DESCRIPTOR : NOT_IMPLEMENTED);
    const call = (Object.hasOwn(calls, name) && calls[name]) || refuse;
    return [name, (...values: unknown[]) => call(...values.map((value) => Number(value) >>> 0))];
  });
  const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: Object.fromEntries(imports) });
  (instance.exports._start as () => void)();
}
