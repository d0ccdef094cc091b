import { fromBinary } from "@bufbuild/protobuf";
import { pathToString } from "@bufbuild/protobuf/reflect";
import { createValidator } from "@bufbuild/protovalidate";
import { Failure } from "../system/failure.js";
import type { DecodedMessage } from "./message.js";
import { MAX_DEPTH } from "./types.js";
import { writeBinary } from "./write/binary.js";

/** Applies the schema's Protovalidate rules, and throws a Failure that lists every violation. */
export function validateMessage({ value }: DecodedMessage, name: string): void {
  const { desc, registry } = value.layout;
  // The library trusts wire types, and would misread a field that has the wrong one.
  const message = fromBinary(desc, writeBinary(value, { keepsUnknown: false }), { recursionLimit: MAX_DEPTH });
  const result = createValidator({ registry }).validate(desc, message);
  if (result.kind === "valid") return;
  if (result.kind === "error") throw new Failure(`${name}: cannot apply the validation rules: ${result.error.message}`);
  const lines = result.violations.map(({ field, forKey, message, ruleId }) => {
    const place = field.length === 0 ? "" : `${pathToString(field)}${forKey ? " (key)" : ""}: `;
    return `${place}${message}${ruleId ? ` [${ruleId}]` : ""}`.replace(/: +\[/, ": [");
  });
  const list = lines.length === 1 ? `: ${lines[0]}` : ["s:", ...lines].join("\n - ");
  throw new Failure(`${name}: validation error${list}`);
}
