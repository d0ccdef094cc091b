// The little that we use of the WebAssembly global, whose types come only with the DOM's.

export type WasmModule = object;

export interface WebAssemblyApi {
  compile(bytes: Uint8Array): Promise<WasmModule>;
  readonly Module: {
    imports(module: WasmModule): { module: string; name: string }[];
    exports(module: WasmModule): { name: string }[];
  };
  readonly Instance: new (module: WasmModule, imports: object) => { readonly exports: Record<string, unknown> };
}
