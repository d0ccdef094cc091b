import type { Environment } from "./environment.js";

/** Gives a way to read the content that has this git object ID, if it is at hand. */
export type BlobFinder = (id: string) => (() => Uint8Array) | undefined;

export interface OpenOptions {
  /** The absolute folder that relative paths start from. */
  readonly cwd: string;
  /** Where credentials and proxies come from. Defaults to the process's. */
  readonly env?: Environment | undefined;
  /** Reads standard input, for the input "-". */
  readonly stdin?: (() => AsyncIterable<Uint8Array>) | undefined;
  /** Stops the programs that fetch the input. */
  readonly signal?: AbortSignal | undefined;
  /** Forbids any use of the network. */
  readonly offline?: boolean | undefined;
  readonly warn?: ((message: string) => void) | undefined;
  /** Spares unpacking the files of a commit that another input has too. */
  readonly blobsAtHand?: (() => Promise<BlobFinder | undefined>) | undefined;
  /** For a local input, text that takes the place of the disk's, by absolute path. A path without content is gone. */
  readonly unsaved?: ReadonlyMap<string, Uint8Array | undefined> | undefined;
  readonly disableSymlinks?: boolean | undefined;
}
