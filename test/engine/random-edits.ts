// Edits a small workspace at random, and holds every answer of a live engine and of the disk against one from nothing.
import { deepStrictEqual } from "node:assert";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Engine } from "../../src/engine/engine.js";
import { WELL_KNOWN_TYPES } from "../../src/generated/well-known-types.js";
import { writeFiles } from "../support/files.mjs";
import { ask, DESCRIPTOR } from "./support.js";

const FILES = 9;

function randomConfig(pick) {
  const use = ["STANDARD", ["COMMENTS", "STABLE_PACKAGE_NO_IMPORT_UNSTABLE", "DEFAULT"][pick(3)]];
  const named = pick(2) ? { name: `example.test/acme/m${pick(2)}` } : {};
  const modules = [
    { path: "m0", ...named },
    { path: "m1", lint: { use, rpc_allow_google_protobuf_empty_requests: !pick(2) } },
  ];
  return JSON.stringify({ version: "v2", modules, lint: { use, ignore: [`m0/p${pick(6)}`] } });
}

/** It imports only files with lower numbers. Its package follows from its number, so that others can name its types. */
function soundFile(pick, number, files) {
  const imported = [...files].filter(([other]) => other < number && pick(3) === 0);
  const packageOf = (each) => `p${each % 3}.${each % 4 ? "v1" : "v1beta1"}`;
  const fields = imported.map(([other], index) =>
    pick(4) ? `${packageOf(other)}.T${other} f${other} = ${index + 2};` : "",
  );
  return `syntax = "proto3";
    ${pick(4) === 0 ? "// buf:lint:ignore PACKAGE_SAME_DIRECTORY" : ""}
    package ${packageOf(number)};
    ${imported.map(([, { path }]) => `import ${pick(5) ? "" : "public"} "${path.slice(3)}";`).join("\n")}
    import "${DESCRIPTOR}"; import "google/protobuf/empty.proto";
    ${pick(2) ? `option go_package = "go${pick(2)}";` : ""}
    ${pick(2) ? `message T${number} {}` : `enum T${number} { T${number}_UNSPECIFIED = 0; }`}
    message M${number} { string ${["good", "Bad"][pick(2)]} = 1; ${fields.join(" ")} }
    extend google.protobuf.FileOptions { int32 x${number} = ${5001 + number}; }
    service S${number} { rpc Get(${pick(2) ? `M${number}` : "google.protobuf.Empty"}) returns (M${number}); }`;
}

const FAULTS = [
  (text) => `${text} message Twin {}`,
  (text, pick) => `${text} message M${pick(FILES)} {}`,
  (text) => text.replace(/= 500\d;/, "= 5000;"),
  (text) => text.replace("message M", "mesage M"),
  (text) => text.replace(/message T(\d) \{\}/, "message T$1 {"),
  (text) => text.replace(/import (public )?"p[^;]*;/, ""),
  (text, pick) => text.replace("string ", `p${pick(3)}.v1.M${pick(FILES)} `),
  (text, pick, files) => `${text} import "${files.get(pick(FILES))?.path.slice(3) ?? "none.proto"}";`,
];

/** Resolves to how often each kind of answer came, so that a caller can tell that the run proved something. */
export async function playRandomEdits(pick, steps, cwd, cacheFolder) {
  writeFiles(cwd, { "buf.yaml": randomConfig(pick), "m0/keep0.proto": "", "m1/keep1.proto": "" });
  const live = new Engine();
  const files = new Map();
  const counts = { value: 0, errors: 0, failure: 0, reused: 0 };
  const remove = (path) => rmSync(join(cwd, path), { force: true });
  function put(number, text, path = files.get(number).path) {
    files.set(number, { path, text });
    writeFiles(cwd, { [path]: text });
  }
  const somewhere = (number) => `m${pick(2)}/p${pick(3)}/v1/f${number}.proto`;
  const edits = [
    (number) => put(number, soundFile(pick, number, files)),
    (number, { text }) => put(number, `// ${pick(9)}\n${text}`),
    (number, { text }) => put(number, FAULTS[pick(FAULTS.length)](text, pick, files)),
    (number, { text }) => put(number, FAULTS[pick(FAULTS.length)](text, pick, files)),
    (number, { path }) => files.delete(number) && remove(path),
    (number, { path, text }) => remove(path) ?? put(number, text, somewhere(number)),
    (number, { path, text }) => remove(path) ?? put(number, text, `m${pick(2)}${path.slice(2)}`),
    () => writeFiles(cwd, { "buf.yaml": randomConfig(pick) }),
    () =>
      writeFiles(cwd, {
        [`m1/${DESCRIPTOR}`]: WELL_KNOWN_TYPES.get(DESCRIPTOR).replace(
          "go_package = 11",
          `${pick(2) ? "go" : "no"}_package = 11`,
        ),
      }),
  ];
  for (let step = 0; step < steps; step++) {
    const number = pick(FILES);
    if (files.has(number)) edits[pick(edits.length)](number, files.get(number));
    else put(number, soundFile(pick, number, files), somewhere(number));

    const flags = pick(4) === 0 ? { excludePaths: ["m0/p0"] } : {};
    const question = ["lint", "image"][pick(2)];
    const expected = await ask(question, cwd, new Engine(), flags);
    const fromDisk = await ask(question, cwd, new Engine({ cacheFolder }), flags);
    deepStrictEqual(fromDisk.answer, expected.answer);
    deepStrictEqual((await ask(question, cwd, live, flags)).answer, expected.answer);
    const linked = (await ask("link", cwd, live, flags)).answer;
    deepStrictEqual(linked, (await ask("link", cwd, new Engine(), flags)).answer);
    deepStrictEqual(linked.errors, expected.answer.errors);

    counts[Object.keys(expected.answer)[0]]++;
    if (fromDisk.worked < expected.worked) counts.reused++;
    if (expected.answer.value || pick(2)) continue;
    remove(`m1/${DESCRIPTOR}`);
    for (const each of files.keys()) put(each, soundFile(pick, each, files));
  }
  return counts;
}
