/** Spells each `"package import..."` out as a schema with one message, which is named after its file. */
export function schemas(files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => {
      if (!path.endsWith(".proto") || text.includes(";")) return [path, text];
      const [name, ...imports] = text.split(" ");
      const message = `M${path.replace(/.*\/|\W/g, "")}`;
      const lines = [
        name && `package ${name};`,
        ...imports.map((each) => `import "${each}";`),
        `message ${message} {}`,
      ];
      return [path, `syntax = "proto3";\n${lines.join("\n")}\n`];
    }),
  );
}

const BROKEN = "message {;";

/** Each with its modules, and the import paths of its schemas. */
export const LAYOUTS: [string, Record<string, string>, object[], string][] = [
  [
    "one root",
    { "api/proto/z/v1/a.proto": "z.v1 z/v1/b.proto", "api/proto/z/v1/b.proto": "z.v1" },
    [{ path: "api/proto" }],
    "z/v1/a z/v1/b",
  ],
  ["a root by the package alone", { "api/z/v1/a.proto": "z.v1" }, [{ path: "api" }], "z/v1/a"],
  ["no clue", { "api/a.proto": "z", "b.proto": "" }, [{ path: "." }], "api/a b"],
  [
    "imports from the top, through a folder called proto",
    { "proto/z/a.proto": "z proto/z/b.proto", "proto/z/b.proto": "z", "proto/y/c.proto": "y" },
    [{ path: "." }],
    "proto/y/c proto/z/a proto/z/b",
  ],
  [
    "bare imports in two folders",
    { "x/a.proto": "x b.proto", "x/b.proto": "x", "y/c.proto": "y d.proto b.proto", "y/d.proto": "y" },
    [{ path: "x" }, { path: "y" }],
    "a b c d",
  ],
  [
    "Maven's modules, with their copies in target",
    {
      "one/src/main/proto/a.proto": "com.acme",
      "one/target/classes/a.proto": "com.acme",
      "two/src/main/proto/b.proto": "com.acme a.proto",
      "two/src/test/proto/t.proto": "com.acme b.proto",
    },
    [{ path: "one/src/main/proto" }, { path: "two/src/main/proto" }, { path: "two/src/test/proto" }],
    "a b t",
  ],
  [
    "a root inside another",
    { "a.proto": "z u/u.proto", "third_party/u/u.proto": "u", "third_party/unused/x.proto": BROKEN },
    [
      { path: ".", excludes: ["third_party"] },
      { path: "third_party", excludes: ["third_party/unused"] },
    ],
    "a u/u",
  ],
  [
    "a folder of the outer root inside the inner one",
    { "a.proto": "z b.proto in/deep/c.proto", "in/b.proto": "z", "in/deep/c.proto": "z" },
    [
      { path: ".", excludes: ["in"] },
      { path: ".", includes: ["in/deep"] },
      { path: "in", excludes: ["in/deep"] },
    ],
    "a b in/deep/c",
  ],
  [
    "packages and build output under the root",
    { "z/a.proto": "z", "node_modules/t/t.proto": BROKEN, "dist/z/a.proto": "z", "acme/build/b.proto": "acme.build" },
    [{ path: ".", excludes: ["dist", "node_modules"] }],
    "acme/build/b z/a",
  ],
  [
    "what .gitignore names",
    { ".gitignore": "tmp/\n", "z/a.proto": "z", "z/tmp/t.proto": BROKEN },
    [{ path: ".", excludes: ["z/tmp"] }],
    "z/a",
  ],
  [
    "a client's copy",
    { "proto/z/a.proto": "z z/b.proto", "proto/z/b.proto": "z", "client/protos/z/b.proto": "z" },
    [{ path: "proto" }],
    "z/a z/b",
  ],
  [
    "a well-known import whose package leaves out a folder",
    { "a.proto": "z google/maps/m.proto", "google/maps/m.proto": "maps" },
    [{ path: "." }],
    "a google/maps/m",
  ],
  ["a backup", { "backup/z/a.proto": "z", "proto/z/a.proto": "z" }, [{ path: "proto" }], "z/a"],
  [
    "namesakes that nothing imports",
    { "one/proto/api.proto": "one", "two/proto/api.proto": "two" },
    [{ path: "one/proto" }, { path: "two" }],
    "api proto/api",
  ],
  [
    "namesakes that both are imported",
    { "x/a.proto": "x c.proto", "x/c.proto": "x", "y/b.proto": "y c.proto", "y/c.proto": "y" },
    [{ path: "x" }],
    "a c",
  ],
  [
    "samples, of which one is wrong on purpose",
    { "z/a.proto": "z", "testdata/bad/b.proto": "message B { Gone g = 1; }", "examples/e.proto": "e z/a.proto" },
    [{ path: ".", excludes: ["testdata"] }],
    "examples/e z/a",
  ],
  [
    "an import that only an installed package has",
    {
      "package.json": '{ "dependencies": { "@acme/units": "1" } }',
      "proto/z/a.proto": "z u/u.proto",
      "node_modules/@acme/units/proto/u/u.proto": "u",
    },
    [{ path: "node_modules/@acme/units/proto" }, { path: "proto" }],
    "z/a",
  ],
  [
    "a copy of the well-known types",
    { "z/a.proto": "z google/protobuf/any.proto", "tools/include/google/protobuf/any.proto": BROKEN },
    [{ path: ".", excludes: ["tools/include/google/protobuf"] }],
    "z/a",
  ],
  [
    "a whole copy of a well-known import",
    { "proto/z/a.proto": "z google/api/http.proto", "third_party/googleapis/google/api/http.proto": "google.api" },
    [{ path: "proto" }, { path: "third_party/googleapis" }],
    "google/api/http z/a",
  ],
];
