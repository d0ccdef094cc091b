import { basename } from "node:path";
import bufGen from "../../../schemas/buf.gen.schema.json" with { type: "json" };
import bufLock from "../../../schemas/buf.lock.schema.json" with { type: "json" };
import bufPolicy from "../../../schemas/buf.policy.schema.json" with { type: "json" };
import buf from "../../../schemas/buf.schema.json" with { type: "json" };
import bufWork from "../../../schemas/buf.work.schema.json" with { type: "json" };
import baseline from "../../../schemas/strop.baseline.schema.json" with { type: "json" };
import stropLock from "../../../schemas/strop.lock.schema.json" with { type: "json" };
import strop from "../../../schemas/strop.schema.json" with { type: "json" };
import { readBaseline } from "../../check/verdict/baseline/read.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { readBufLock } from "../../config/buf-lock.js";
import { readBufWorkYaml } from "../../config/buf-work-yaml.js";
import { readBufYaml } from "../../config/buf-yaml.js";
import { readBufGenYaml } from "../../config/gen/buf-gen-yaml.js";
import { readPolicyYaml } from "../../config/policy-yaml.js";
import { readStropLock } from "../../config/strop-lock.js";
import { readStropYaml } from "../../config/strop-yaml.js";

export interface ConfigKind {
  /** Matches the file's name. */
  readonly name: RegExp;
  /** A JSON Schema. */
  readonly schema: object;
  /** As the commands read it. Throws a Failure. */
  read(source: SourceFile): unknown;
}

export const BUF_YAML: ConfigKind = { name: /^buf\.(yaml|mod)$/, schema: buf, read: readBufYaml };
export const BUF_GEN_YAML: ConfigKind = {
  name: /^buf\.(.+\.)?gen\.(.+\.)?ya?ml$/,
  schema: bufGen,
  read: readBufGenYaml,
};
export const STROP_YAML: ConfigKind = { name: /^strop\.yaml$/, schema: strop, read: readStropYaml };

const KINDS: readonly ConfigKind[] = [
  BUF_YAML,
  BUF_GEN_YAML,
  STROP_YAML,
  { name: /^buf\.work(\.yaml)?$/, schema: bufWork, read: readBufWorkYaml },
  { name: /^buf\.lock$/, schema: bufLock, read: readBufLock },
  {
    name: /^buf\.policy\.(.+\.)?ya?ml$/,
    schema: bufPolicy,
    read: (source) => readPolicyYaml(source, { policy: source.displayPath, place: "", ignore: [], ignoreOnly: [] }),
  },
  { name: /^strop\.lock$/, schema: stropLock, read: readStropLock },
  {
    name: /^strop\.baseline\.yaml$/,
    schema: baseline,
    read: ({ displayPath, text }) => readBaseline(displayPath, text),
  },
];

export function configKindOf(path: string): ConfigKind | undefined {
  return KINDS.find(({ name }) => name.test(basename(path)));
}
