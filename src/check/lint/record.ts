// What linting leaves of one file, as a line: a hash of its outline, then its findings, the outline and its spans in JSON,
// between tabs. Reading it back is most of a warm run, so it has few objects.

import type { FileFacts } from "../../compiler/errors/facts.js";
import type { FixableFinding, OfferedFix } from "../../compiler/findings/fix.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Span } from "../../compiler/source/source-file.js";
import type { Origin } from "../../engine/compilation.js";
import {
  type Outline,
  PACKAGE_WIDE_OPTIONS,
  type PackageWideOption,
  type PlacedOutline,
  type Site,
} from "../../lint/outline.js";
import { digest } from "../../system/util/sha1.js";

/** Findings in a row mostly have one rule and one scope, whose texts are given once. */
type PackedRun = readonly [
  type: string,
  hint: string | null,
  policy: string | null,
  findings: PackedFinding[],
  elementPrefix: string,
];
type PackedFinding = readonly [
  message: string,
  elementSuffix: string | null,
  detail: string | null,
  /** Zeros for no span. */
  ...spanAndFix: [number, number, number, number, OfferedFix?],
];
type PackedOutline = readonly [
  packageName: string,
  imports: readonly (readonly [packageName: string | null, isOption: boolean, Site])[],
  options: readonly (readonly [name: number, value: string | boolean, Site])[],
  methods: readonly (readonly [name: string, fullName: string, input: string, output: string, Site])[],
  fileSite: Site,
  packageSite: Site,
  directives: Outline["directives"],
];

const SEPARATOR = "\t";

export function encodeRecord(findings: readonly Diagnostic[], outline: PlacedOutline, isKept: boolean): string {
  const packed: PackedOutline = [
    outline.package,
    outline.imports.map((each) => [each.package ?? null, each.isOption, each.site]),
    outline.options.map(({ name, value, site }) => [PACKAGE_WIDE_OPTIONS.indexOf(name), value, site]),
    outline.methods.map((each) => [each.name, each.fullName, each.inputName, each.outputName, each.site]),
    outline.fileSite,
    outline.packageSite,
    outline.directives,
  ];
  const text = JSON.stringify(packed);
  const hash = isKept ? digest([outline.path, ...outline.imports.map(({ path }) => path), text].join("\0")) : "";
  return [hash, encodeFindings(findings), text, JSON.stringify(outline.spans)].join(SEPARATOR);
}

export function findingsText(record: string): string {
  const start = record.indexOf(SEPARATOR) + 1;
  return record.slice(start, record.indexOf(SEPARATOR, start));
}

export function spansText(record: string): string {
  return record.slice(record.lastIndexOf(SEPARATOR) + 1);
}

export function outlineHash(record: string): string {
  return record.slice(0, record.indexOf(SEPARATOR));
}

export function encodeFindings(findings: readonly FixableFinding[]): string {
  const runs: PackedRun[] = [];
  let run: PackedRun | undefined;
  for (const { type, message, hint = null, policy = null, span, key, fix } of findings) {
    const prefix = key?.element.slice(0, key.element.lastIndexOf(".") + 1) ?? "";
    if (run?.[0] !== type || run[1] !== hint || run[2] !== policy || run[4] !== prefix) {
      run = [type, hint, policy, [], prefix];
      runs.push(run);
    }
    const { startLine = 0, startColumn = 0, endLine = 0, endColumn = 0 } = span ?? {};
    const suffix = key?.element.slice(prefix.length) ?? null;
    const packed = [message, suffix, key?.detail ?? null, startLine, startColumn, endLine, endColumn] as const;
    run[3].push(fix ? [...packed, fix] : packed);
  }
  return JSON.stringify(runs);
}

/** `file` is the import path of the file that they are in. `spans` serve those that were encoded without one. */
export function decodeFindings(
  text: string,
  file: string,
  origin: Origin,
  spans?: readonly (Span | undefined)[],
): Diagnostic[] {
  const findings: Diagnostic[] = [];
  for (const run of JSON.parse(text) as PackedRun[]) {
    for (const each of run[3]) findings.push(unpackFinding(run, each, file, origin, spans?.[findings.length]));
  }
  return findings;
}

/** Tuples are read by index in this file, as destructuring goes through an iterator until the code is optimized. */
export function decodeOutline(result: Pick<FileFacts, "path" | "imports">, record: string): Outline {
  const packed: PackedOutline = JSON.parse(record.split(SEPARATOR)[2] as string);
  return {
    path: result.path,
    package: packed[0],
    imports: packed[1].map((each, index) => ({
      path: result.imports[index] as string,
      package: each[0] ?? undefined,
      isOption: each[1],
      site: each[2],
    })),
    options: packed[2].map((each) => ({
      name: PACKAGE_WIDE_OPTIONS[each[0]] as PackageWideOption,
      value: each[1],
      site: each[2],
    })),
    methods: packed[3].map((each) => ({
      kind: "method",
      name: each[0],
      fullName: each[1],
      inputName: each[2],
      outputName: each[3],
      site: each[4],
    })),
    fileSite: packed[4],
    packageSite: packed[5],
    directives: packed[6],
  };
}

function unpackFinding(
  run: PackedRun,
  each: PackedFinding,
  file: string,
  { path, source }: Origin,
  span: Span | undefined,
): FixableFinding {
  return {
    type: run[0],
    message: each[0],
    hint: run[1] ?? undefined,
    path,
    span: each[3] === 0 ? span : { startLine: each[3], startColumn: each[4], endLine: each[5], endColumn: each[6] },
    policy: run[2] ?? undefined,
    source,
    key: each[1] === null ? undefined : { element: run[4] + each[1], detail: each[2] ?? undefined, file },
    fix: each.length > 7 ? each[7] : undefined,
  };
}
