import { pathToString } from "@bufbuild/protobuf/reflect";
import { createValidator } from "@bufbuild/protovalidate";
import { Failure } from "../system/failure.js";
import type { DecodedMessage } from "./message.js";

/** Applies the schema's Protovalidate rules, and throws a Failure that lists every violation. */
export function validateMessage({ type, value }: DecodedMessage, name: string): void {
  const result = createValidator({ registry: type.registry }).validate(type.desc, value);
  if (result.kind === "valid") return;
  if (result.kind === "error") throw new Failure(`${name}: cannot apply the validation rules: ${result.error.message}`);
  const lines = result.violations.map(({ field, forKey, message, ruleId }) => {
    const place = field.length === 0 ? "" : `${pathToString(field)}${forKey ? " (key)" : ""}: `;
    return `${place}${message}${ruleId ? ` [${ruleId}]` : ""}`.replace(/: +\[/, ": [");
  });
  const list = lines.length === 1 ? `: ${lines[0]}` : ["s:", ...lines].join("\n - ");
  throw new Failure(`${name}: validation error${list}`);
}
