import { bufLock, bufYaml, compare, homeWith, listingPlugin, proto, registry, samples } from "./harness.mjs";

const { money, units } = samples;
const [first, second] = ["first", "second"].map((name) => `${registry.host}/tools/${name}`);

const FILES = {
  "buf.yaml": bufYaml("v2", money),
  "buf.lock": bufLock("v2", money, units),
  "a/a.proto": `${proto("a", "money/m.proto")}// Pays.\nmessage N { money.M amount = 1; }`,
  "b/b.proto": `${proto("b", "google/protobuf/descriptor.proto")}
    extend google.protobuf.FileOptions { int32 note = 5000 [retention = RETENTION_SOURCE]; }
    option (note) = 1;`,
};
const pair = [
  { remote: `${first}:v1.2.3`, revision: 2, out: "one", opt: ["a=1", "b"] },
  { remote: second, revision: 2, out: "two", include_imports: true },
];
const v1 = {
  version: "v1",
  plugins: [
    { plugin: `${first}:v1.2.3`, revision: 1, out: "one", opt: "a" },
    { plugin: second, out: "two" },
  ],
};

const CASES = [
  [{ plugins: pair }],
  [{ plugins: pair }, "--include-imports --include-wkt"],
  [{ plugins: pair }, "--path b"],
  [{ plugins: [...pair, { remote: first, out: "three", types: ["a.N"] }] }],
  [
    {
      plugins: pair,
      managed: { enabled: true, override: [{ file_option: "go_package_prefix", value: "example.com/go" }] },
    },
  ],
  [{ plugins: pair, inputs: [{ module: `${units.name}:v1` }, { module: money.name }] }],
  [{ plugins: [{ remote: `${first}-missing`, out: "one" }] }, "", 1],
  [v1],
  [v1, "--include-imports"],
];

export async function checkGenerate() {
  for (const name of ["first", "second"]) registry.plugins.set(`tools/${name}`, listingPlugin);
  for (const [template, args = "", exit] of CASES) {
    const files = { ...FILES, "buf.gen.yaml": JSON.stringify({ version: "v2", ...template }) };
    await compare(() => homeWith(files), `generate ${args}`.trim(), /GenerateCode/, exit);
  }
  console.log(`generate: the same requests and files in ${CASES.length} cases`);
}
