// A Check call: the files that a plugin is given, and the places that it answers with.

import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File } from "../../compiler/schema/model.js";
import type { EncodedOption } from "../../config/plugin-options.js";
import type { Annotation, CheckRequest, FileLocation } from "../../config/rules/plugin.js";
import { encodeDescriptorSet } from "../../generate/plugins/encode-request.js";
import { Failure } from "../../system/failure.js";
import type { ValueOf } from "../../system/util/declare-message.js";
import { CHECK_REQUEST, CHECK_RESPONSE, FILE_FACTS, type LOCATION } from "./messages.js";
import type { Call } from "./rpc.js";

/** The most that the protocol allows in a request. */
const MAX_RULE_IDS = 250;

export async function check(call: Call, request: CheckRequest, options: EncodedOption[]): Promise<Annotation[]> {
  const [current, previous] = [sideOf(request.targets), sideOf(request.previousTargets)];
  const schemas = { files: current.encoded, againstFiles: previous.encoded, options };
  const ruleIds = request.ruleIds.toSorted();
  const found: Annotation[] = [];
  while (ruleIds.length > 0) {
    const encoded = CHECK_REQUEST.encode({ ...schemas, ruleIds: ruleIds.splice(0, MAX_RULE_IDS) });
    const { annotations } = await call("Check", encoded, CHECK_RESPONSE);
    for (const { ruleId, message, location, againstLocation } of annotations) {
      if (ruleId === "") throw new Failure("it reported a finding without a rule ID");
      found.push({ ruleId, message, current: current.locate(location), previous: previous.locate(againstLocation) });
    }
  }
  return found;
}

interface Side {
  readonly encoded: Uint8Array[];
  locate(location: ValueOf<typeof LOCATION>): FileLocation | undefined;
}

/** A module's targets and all that they import. Another module's targets are imports here. */
function sideOf(targets: readonly File[]): Side {
  const own = new Set(targets);
  const files = new Map(inImportOrder(targets).map((file) => [file.path, file]));
  return {
    encoded: [...files.values()].map((file) => encodeFile(file, !own.has(file))),
    locate({ fileName, path, unpackedPath }): FileLocation | undefined {
      if (fileName === "") return undefined;
      const file = files.get(fileName);
      if (!file) throw new Failure(`it reported a finding in ${JSON.stringify(fileName)}, a file it was not given`);
      return { file, path: [...path, ...unpackedPath] };
    },
  };
}

function encodeFile(file: File, isImport: boolean): Uint8Array {
  const facts = FILE_FACTS.encode({
    isImport: isImport || undefined,
    isSyntaxUnspecified: !file.isSyntaxSpecified || undefined,
    unusedDependency: file.imports.flatMap(({ isUnused }, index) => (isUnused ? index : [])),
  });
  // A set of one file has its descriptor in field 1, just as this message does.
  return Buffer.concat([...encodeDescriptorSet([file]), facts]);
}
