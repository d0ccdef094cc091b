// The well-known options whose strings hold names, and how their readers take them.

/** What a string holds. */
export type StringSyntax =
  | { readonly kind: "cel" }
  /** The name of a definition. A declaration, unlike a use, needs no import. */
  | { readonly kind: "definition"; readonly pattern: RegExp; readonly isDeclaration?: true }
  /** Paths of fields that start in an RPC's input or output, or in the message or type that has the option. */
  | { readonly kind: "path"; readonly pattern: RegExp; readonly root: "input" | "output" | "subject" }
  /** Paths of fields in a message that the option does not name. */
  | { readonly kind: "untraced" };

const NAME = /\w+(?:\.\w+)*/g;
const CEL: StringSyntax = { kind: "cel" };
const UNTRACED: StringSyntax = { kind: "untraced" };
const DEFINITION: StringSyntax = { kind: "definition", pattern: /\.?\w+(?:\.\w+)*/g };
const DECLARATION: StringSyntax = { ...DEFINITION, isDeclaration: true };
const TYPE_URL: StringSyntax = { kind: "definition", pattern: /(?<=\/)\w+(?:\.\w+)*$/g };
const INPUT_PATH: StringSyntax = { kind: "path", pattern: NAME, root: "input" };
const SUBJECT_PATH: StringSyntax = { kind: "path", pattern: NAME, root: "subject" };
const URL_TEMPLATE: StringSyntax = { kind: "path", pattern: /(?<=\{\s{0,9})\w+(?:\.\w+)*/g, root: "input" };

/** By the full name of the string field. */
export const STRING_SYNTAXES: ReadonlyMap<string, StringSyntax> = new Map([
  ["google.protobuf.ExtensionRangeOptions.Declaration.full_name", DECLARATION],
  ["google.protobuf.ExtensionRangeOptions.Declaration.type", DECLARATION],
  ["google.protobuf.FieldOptions.EditionDefault.value", SUBJECT_PATH],
  ["google.protobuf.Any.type_url", TYPE_URL],
  ["google.protobuf.FieldMask.paths", UNTRACED],
  ["google.longrunning.OperationInfo.response_type", DEFINITION],
  ["google.longrunning.OperationInfo.metadata_type", DEFINITION],
  ["google.cloud.operation_service", DEFINITION],
  ["google.cloud.operation_request_field", UNTRACED],
  ["google.cloud.operation_response_field", UNTRACED],
  ["google.api.TypeReference.type_name", DEFINITION],
  ["google.api.ResourceDescriptor.name_field", SUBJECT_PATH],
  ["google.api.FieldPolicy.selector", UNTRACED],
  ...["get", "put", "post", "delete", "patch"].map((verb) => [`google.api.HttpRule.${verb}`, URL_TEMPLATE] as const),
  ["google.api.CustomHttpPattern.path", URL_TEMPLATE],
  ["google.api.HttpRule.selector", DEFINITION],
  ["google.api.HttpRule.body", INPUT_PATH],
  ["google.api.HttpRule.response_body", { kind: "path", pattern: NAME, root: "output" }],
  ["google.api.RoutingParameter.field", INPUT_PATH],
  ["google.api.method_signature", INPUT_PATH],
  ["grpc.gateway.protoc_gen_openapiv2.options.JSONSchema.ref", { kind: "definition", pattern: /^\.\w+(?:\.\w+)*$/g }],
  ["grpc.gateway.protoc_gen_openapiv2.options.JSONSchema.required", SUBJECT_PATH],
  ...["in", "not_in"].flatMap((rule): [string, StringSyntax][] => [
    [`validate.AnyRules.${rule}`, TYPE_URL],
    [`buf.validate.AnyRules.${rule}`, TYPE_URL],
    [`buf.validate.FieldMaskRules.${rule}`, UNTRACED],
  ]),
  ["buf.validate.MessageOneofRule.fields", SUBJECT_PATH],
  ["buf.validate.Rule.expression", CEL],
  ["buf.validate.Constraint.expression", CEL],
  ["buf.validate.MessageRules.cel_expression", CEL],
  ["buf.validate.FieldRules.cel_expression", CEL],
]);
