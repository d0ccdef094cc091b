// The modules that schemas everywhere import, and where to get them without a registry.

export interface WellKnownModule {
  /** In the registry. */
  readonly name: string;
  /** Matches its import paths. */
  readonly paths: RegExp;
  /** Its entry under `deps` in strop.yaml. */
  readonly source: { readonly git: string; readonly subdir?: string };
  /** A package with the same files at its top. */
  readonly npm?: string;
}

const WELL_KNOWN_MODULES: readonly WellKnownModule[] = [
  {
    name: "buf.build/googleapis/googleapis",
    paths: /^google\/(?!protobuf\/)/,
    source: { git: "https://github.com/googleapis/googleapis.git" },
    npm: "google-proto-files",
  },
  {
    name: "buf.build/bufbuild/protovalidate",
    paths: /^buf\/validate\//,
    source: { git: "https://github.com/bufbuild/protovalidate.git", subdir: "proto/protovalidate" },
  },
  {
    name: "buf.build/envoyproxy/protoc-gen-validate",
    paths: /^validate\/validate\.proto$/,
    source: { git: "https://github.com/bufbuild/protoc-gen-validate.git" },
  },
  {
    name: "buf.build/grpc-ecosystem/grpc-gateway",
    paths: /^protoc-gen-openapiv[23]\/options\//,
    source: { git: "https://github.com/grpc-ecosystem/grpc-gateway.git" },
  },
  {
    name: "buf.build/gogo/protobuf",
    paths: /^gogoproto\/gogo\.proto$/,
    source: { git: "https://github.com/gogo/protobuf.git" },
  },
];

export function wellKnownModuleOf(importPath: string): WellKnownModule | undefined {
  return WELL_KNOWN_MODULES.find(({ paths }) => paths.test(importPath));
}
