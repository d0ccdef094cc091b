import { sideOf } from "./breaking.js";
import { VALIDATE_FILES } from "./protovalidate.js";

const inGoogleApi = (text) =>
  `syntax = "proto3"; package google.api; import "google/protobuf/descriptor.proto";\n${text}`;

/** Stand-ins for Google's API annotations, with the names and numbers that the rules read, and Protovalidate. */
export const ANNOTATION_FILES = {
  ...VALIDATE_FILES,
  "google/api/annotations.proto": inGoogleApi(`
    extend google.protobuf.MethodOptions { HttpRule http = 72295728; }
    message CustomHttpPattern { string kind = 1; string path = 2; }
    message HttpRule {
      oneof pattern { string get = 2; string put = 3; string post = 4; CustomHttpPattern custom = 8; }
      string body = 7; string response_body = 12; repeated HttpRule additional_bindings = 11;
    }`),
  "google/api/field_behavior.proto": inGoogleApi(`
    extend google.protobuf.FieldOptions { repeated FieldBehavior field_behavior = 1052; }
    enum FieldBehavior { UNSET = 0; OPTIONAL = 1; REQUIRED = 2; OUTPUT_ONLY = 3; INPUT_ONLY = 4; IMMUTABLE = 5; IDENTIFIER = 8; }`),
  "google/api/resource.proto": inGoogleApi(`
    extend google.protobuf.MessageOptions { ResourceDescriptor resource = 1053; }
    extend google.protobuf.FileOptions { repeated ResourceDescriptor resource_definition = 1053; }
    message ResourceDescriptor { string type = 1; repeated string pattern = 2; }`),
  "google/api/client.proto": inGoogleApi(
    "extend google.protobuf.MethodOptions { repeated string method_signature = 1051; }",
  ),
};

/** One side, of a proto3 file that imports the annotations which it uses. */
export function annotatedSide(text) {
  const paths = Object.keys(ANNOTATION_FILES).filter((path) => text.includes(path.split("/", 2).join(".")));
  const imports = [...paths, "google/protobuf/duration.proto"].map((path) => `import "${path}";`).join(" ");
  return sideOf({ ...ANNOTATION_FILES, "a.proto": `syntax = "proto3"; package p; ${imports}\n${text}` }, ["a.proto"]);
}
