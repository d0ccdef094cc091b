// The field numbers of descriptor.proto and of buf's image format, an enum for each message.

export enum FileTag {
  Name = 1,
  Package = 2,
  Dependency = 3,
  Message = 4,
  Enum = 5,
  Service = 6,
  Extension = 7,
  Options = 8,
  SourceInfo = 9,
  PublicDependency = 10,
  WeakDependency = 11,
  Syntax = 12,
  Edition = 14,
  OptionDependency = 15,
  BufExtension = 8042,
}

export enum MessageTag {
  Name = 1,
  Field = 2,
  Message = 3,
  Enum = 4,
  ExtensionRange = 5,
  Extension = 6,
  Options = 7,
  Oneof = 8,
  ReservedRange = 9,
  ReservedName = 10,
  Visibility = 11,
}

export enum RangeTag {
  Start = 1,
  End = 2,
  Options = 3,
}

export enum FieldTag {
  Name = 1,
  Extendee = 2,
  Number = 3,
  Label = 4,
  Type = 5,
  TypeName = 6,
  Default = 7,
  Options = 8,
  OneofIndex = 9,
  JsonName = 10,
  Proto3Optional = 17,
}

export enum OneofTag {
  Name = 1,
  Options = 2,
}

export enum EnumTag {
  Name = 1,
  Value = 2,
  Options = 3,
  ReservedRange = 4,
  ReservedName = 5,
  Visibility = 6,
}

export enum EnumValueTag {
  Name = 1,
  Number = 2,
  Options = 3,
}

export enum ServiceTag {
  Name = 1,
  Method = 2,
  Options = 3,
}

export enum MethodTag {
  Name = 1,
  Input = 2,
  Output = 3,
  Options = 4,
  ClientStreaming = 5,
  ServerStreaming = 6,
}

export enum SourceInfoTag {
  Location = 1,
  BufExtension = 536_000_000,
}

export enum SourceInfoExtensionTag {
  IsSyntaxUnspecified = 2,
  UnusedDependency = 3,
}

export enum LocationTag {
  Path = 1,
  Span = 2,
  Leading = 3,
  Trailing = 4,
  Detached = 6,
}

export enum ImageTag {
  File = 1,
  FirstExtension = 536_000_000,
}

export enum BufExtensionTag {
  IsImport = 1,
  Module = 2,
  IsSyntaxUnspecified = 3,
  UnusedDependency = 4,
}

export enum ModuleTag {
  Name = 1,
  Commit = 2,
}

export enum ModuleNameTag {
  Registry = 1,
  Owner = 2,
  Name = 3,
}

/** The group that wraps each extension of a message set. */
export enum MessageSetTag {
  Item = 1,
  TypeId = 2,
  Message = 3,
}
