/** A name in an archive, as it was stored. */
export interface ArchiveEntry {
  readonly name: string;
  /** Absent for what is not a file: a folder, a symbolic link, a device. */
  readonly content: Uint8Array | undefined;
}
