import type { File } from "../compiler/schema/model.js";
import { Failure } from "../system/failure.js";
import type { ProgramRun } from "../system/program/context.js";

/** A function from requests to responses, wherever the work is done. There is a response for each request, in order. */
export type Plugin = (requests: readonly PluginRequest[], run: PluginRun) => Promise<PluginResponse[]>;

export interface PluginRun extends ProgramRun, PluginReuse {}

/** The ways in which a local plugin's work may be saved. Without them, it is started for each request. */
export interface PluginReuse {
  readonly staysWarm?: boolean;
  readonly cache?: ResponseCache | undefined;
}

export interface ResponseCache {
  readonly folder: string;
  /** Only keeps a plugin's uses from overwriting each other's entries. */
  readonly scope: string;
  /** Present when strop.yaml says that responses may be reused: the paths that they depend on, absolute. */
  readonly vouched: readonly string[] | undefined;
}

/** Of work that several plugins share. Its message names them. */
export class SharedFailure extends Failure {}

export interface PluginRequest {
  /** Each after the files it imports. */
  readonly files: readonly File[];
  readonly toGenerate: ReadonlySet<File>;
  readonly parameter: string;
  /** buf's, when absent. */
  readonly encoding?: RequestEncoding;
}

/** Each descriptor comes after its length. */
export interface RequestEncoding {
  complete(file: File): Uint8Array;
  /** Without the options of source retention. */
  forRuntime(file: File): Uint8Array;
  readonly compilerVersion?: { readonly major: number; readonly minor: number; readonly patch: number };
}

export interface PluginResponse {
  readonly files: readonly GeneratedFile[];
  /** Absent when the plugin refuses by itself what it does not support, as protoc does. */
  readonly support: Support | undefined;
  readonly stderr: string;
}

export interface GeneratedFile {
  readonly name: string;
  /** Empty for a whole file. */
  readonly insertionPoint: string;
  readonly content: Buffer;
}

export interface Support {
  readonly proto3Optional: boolean;
  readonly editions: { readonly minimum: number; readonly maximum: number } | undefined;
}
