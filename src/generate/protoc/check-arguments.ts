// The combinations of flags that protoc refuses, and those that it only warns of.
import { Failure } from "../../system/failure.js";
import type { ProtocArguments } from "./arguments.js";

export function checkArguments(args: ProtocArguments, warn: (message: string) => void): void {
  const { inputs, generators, switches, values } = args;
  const conversions = [values.encode, values.decode, switches.has("decode_raw") || undefined].filter(Boolean).length;
  const hasOutput = generators.length > 0 || values.descriptor_set_out !== undefined;
  const hasSets = values.descriptor_set_in !== undefined;
  const mistakes: [boolean, string][] = [
    [conversions > 1, "give only one of --encode, --decode and --decode_raw"],
    [conversions > 0 && hasOutput, "--encode and --decode cannot be combined with -o or a generator"],
    [switches.has("decode_raw") && inputs.length > 0, "--decode_raw takes no .proto files"],
    [inputs.length === 0 && !switches.has("decode_raw") && !(hasSets && conversions > 0), "name a .proto file"],
    [conversions === 0 && !hasOutput, "there is nothing to write; give -o or a --NAME_out"],
    [switches.has("deterministic_output") && !values.encode, "--deterministic_output needs --encode"],
    [!/^(gcc|msvs)$/.test(values.error_format ?? "gcc"), "--error_format must be gcc or msvs"],
    [values.dependency_out !== undefined && conversions > 0, "--dependency_out needs -o or a generator"],
    [values.dependency_out !== undefined && inputs.length > 1, "--dependency_out takes only one .proto file"],
    [values.dependency_out !== undefined && hasSets, "--dependency_out cannot be combined with --descriptor_set_in"],
  ];
  const mistake = mistakes.find(([applies]) => applies);
  if (mistake) throw new Failure(mistake[1]);
  for (const name of ["include_imports", "include_source_info", "retain_options"] as const) {
    if (switches.has(name) && values.descriptor_set_out === undefined) warn(`--${name} does nothing without -o`);
  }
}
