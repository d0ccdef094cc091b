// Workspaces of any size, for checking that time and memory grow no faster than the input.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FILES_PER_PACKAGE = 10;
const RESOURCES_PER_FILE = 5;

const OPTIONS = `syntax = "proto3";

package scale.options.v1;

import "google/protobuf/descriptor.proto";

extend google.protobuf.FieldOptions {
  string unit = 50000;
}
`;

/** A message, an enum and a service, with one lint finding. */
function resource(name, linkedType) {
  return `
// The state of a ${name}.
enum ${name}State {
  ${name.toUpperCase()}_STATE_UNSPECIFIED = 0;
  ${name.toUpperCase()}_STATE_READY = 1;
}

// One ${name}, as it is stored.
message ${name} {
  // Unique within its parent.
  string name = 1;
  ${name}State state = 2;
  int64 weight = 3 [(scale.options.v1.unit) = "grams"];
  map<string, string> labels = 4;
  repeated ${linkedType} links = 5;
  optional bool isShared = 6;
}

message Get${name}Request {
  string name = 1;
}

message Get${name}Response {
  ${name} found = 1;
}

service ${name}Service {
  // Finds a ${name} by its name.
  rpc Get${name}(Get${name}Request) returns (Get${name}Response);
}
`;
}

function writeSchema(folder, packageName, fileName, imports, resources) {
  const path = join(folder, ...packageName.split("."));
  const importLines = ["scale/options/v1/options.proto", ...imports].map((each) => `import "${each}";\n`).join("");
  mkdirSync(path, { recursive: true });
  writeFileSync(join(path, fileName), `syntax = "proto3";\n\npackage ${packageName};\n\n${importLines}${resources}`);
}

function writeCommonFiles(folder) {
  mkdirSync(join(folder, "scale/options/v1"), { recursive: true });
  writeFileSync(join(folder, "scale/options/v1/options.proto"), OPTIONS);
  writeFileSync(join(folder, "buf.yaml"), "version: v2\n");
}

/** Each file imports the one before it; the first of a package imports from an earlier package, so they form a tree. */
export function manyFiles(folder, count) {
  writeCommonFiles(folder);
  const packageOf = (file) => `scale.area${Math.floor(file / FILES_PER_PACKAGE)}.v1`;
  for (let file = 0; file < count; file++) {
    const isFirst = file % FILES_PER_PACKAGE === 0;
    const linked = isFirst ? ((file / FILES_PER_PACKAGE) >> 1) * FILES_PER_PACKAGE : file - 1;
    const imports = file === 0 ? [] : [`${packageOf(linked).replaceAll(".", "/")}/file${linked}.proto`];
    const resources = Array.from({ length: RESOURCES_PER_FILE }, (_, index) =>
      resource(`Item${file}n${index}`, `${packageOf(linked)}.Item${linked}n0`),
    );
    writeSchema(folder, packageOf(file), `file${file}.proto`, imports, resources.join(""));
  }
}

export function oneFile(folder, bytes) {
  writeCommonFiles(folder);
  let resources = "";
  for (let index = 0; resources.length < bytes; index++) resources += resource(`Item${index}`, `Item${index >> 1}`);
  writeSchema(folder, "scale.large.v1", "large.proto", [], resources);
}

/** One file in each module. All share their first folders, and each imports from an earlier one. */
export function manyModules(folder, count) {
  const indexes = Array.from({ length: count }, (_, index) => index);
  writeCommonFiles(join(folder, "common"));
  rmSync(join(folder, "common/buf.yaml"));
  const paths = ["common", ...indexes.map((index) => `module${index}`)];
  writeFileSync(
    join(folder, "buf.yaml"),
    `version: v2\nmodules:\n${paths.map((path) => `  - path: ${path}\n`).join("")}`,
  );
  for (const index of indexes) {
    const imports = index === 0 ? [] : [`scale/area${index >> 1}/v1/item.proto`];
    const text = resource(`Item${index}`, `scale.area${index >> 1}.v1.Item${index >> 1}`);
    writeSchema(join(folder, `module${index}`), `scale.area${index}.v1`, "item.proto", imports, text);
  }
}

/** A minified file: each message has two findings, and all are on one line. */
export function findingsOnOneLine(folder, count) {
  writeCommonFiles(folder);
  const message = (_, index) => `message item${index} { int32 itemCount = 1 [(scale.options.v1.unit) = "g"]; }`;
  writeSchema(folder, "scale.line.v1", "line.proto", [], Array.from({ length: count / 2 }, message).join(" "));
}

/** Each file publicly imports the one before it, and uses a type from halfway down the chain. */
export function publicChain(folder, count) {
  writeCommonFiles(folder);
  for (let link = 0; link < count; link++) {
    const statement = link === 0 ? "" : `import public "scale/chain/v1/link${link - 1}.proto";\n`;
    const message = `message Link${link} { Link${link >> 1} half = 1 [(scale.options.v1.unit) = "links"]; }\n`;
    writeSchema(folder, "scale.chain.v1", `link${link}.proto`, [], statement + message);
  }
}
