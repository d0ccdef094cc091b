// Runs plugins on a registry. The image and the plugins' responses stay encoded.
import { BOOL, BYTES, INT, message, repeated, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";

export const PluginCall = message({
  plugin: [1, message({ owner: [1, STRING], name: [2, STRING], version: [3, STRING], revision: [4, INT] })],
  options: [2, repeated(STRING)],
  includeImports: [3, BOOL],
  includeWkt: [4, BOOL],
});

export const GENERATE_CODE = method(
  "buf.alpha.registry.v1alpha1.CodeGenerationService/GenerateCode",
  message({ image: [1, BYTES], requests: [2, repeated(PluginCall)] }),
  message({ responses: [1, repeated(message({ response: [1, BYTES] }))] }),
  { isSlow: true },
);
