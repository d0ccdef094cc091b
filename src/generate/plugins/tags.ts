// The numbers of plugin.proto.

export const RequestTag = {
  FileToGenerate: 1,
  Parameter: 2,
  CompilerVersion: 3,
  ProtoFile: 15,
  SourceFileDescriptor: 17,
} as const;
export const VersionTag = { Major: 1, Minor: 2, Patch: 3, Suffix: 4 } as const;
export const ResponseTag = { Error: 1, Features: 2, MinimumEdition: 3, MaximumEdition: 4, File: 15 } as const;
export const ResponseFileTag = { Name: 1, InsertionPoint: 2, Content: 15 } as const;
export const Feature = { Proto3Optional: 1, Editions: 2 } as const;
