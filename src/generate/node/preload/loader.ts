// The parts of Node's CommonJS loader that it does not document, but keeps for tools that hook into it.
import Module from "node:module";

export interface LoadedModule {
  exports: unknown;
  require(id: string): unknown;
  load(filename: string): void;
  _compile(source: string, filename: string, format?: string): unknown;
}

type Resolve = (specifier: string, context: { parentURL?: string }) => { url: string };

interface Loader {
  readonly prototype: LoadedModule;
  readonly _cache: Record<string, LoadedModule>;
  readonly _extensions: object;
  _load(request: string, parent: null, isMain: boolean): unknown;
  _nodeModulePaths(folder: string): string[];
  runMain(): void;
  /** From Node 20.6. */
  register?(specifier: string): void;
  /** From Node 22.15. */
  registerHooks?(hooks: { resolve(...args: [...Parameters<Resolve>, next: Resolve]): { url: string } }): void;
}

export const loader = Module as unknown as Loader;
