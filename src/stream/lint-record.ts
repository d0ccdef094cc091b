// What linting leaves of one file, as a line of JSON. Reading it back is most of a warm run, so it has few objects.
import type { Origin } from "../lint/linter.js";
import type { Outline, Site } from "../lint/outline.js";
import type { Diagnostic } from "../source/diagnostic.js";

/** Findings in a row mostly have one rule, whose texts are given once. */
type PackedRun = readonly [type: string, hint: string | null, policy: string | null, findings: PackedFinding[]];
type PackedFinding = readonly [
  message: string,
  element: string | null,
  detail: string | null,
  /** Zeros for no span. */
  ...span: [number, number, number, number],
];
type PackedRecord = readonly [
  runs: readonly PackedRun[],
  packageName: string,
  imports: readonly (readonly [path: string, packageName: string | null, isOption: boolean, Site])[],
  options: readonly (readonly [name: string, value: string | boolean, Site])[],
  methods: readonly (readonly [name: string, fullName: string, input: string, output: string, Site])[],
  fileSite: Site,
  packageSite: Site,
  spans: Outline["spans"],
  directives: Outline["directives"],
];

export interface LintRecord {
  readonly findings: readonly Diagnostic[];
  readonly outline: Outline;
}

export function encodeRecord({ findings, outline }: LintRecord): string {
  const record: PackedRecord = [
    packFindings(findings),
    outline.package,
    outline.imports.map((each) => [each.path, each.package ?? null, each.isOption, each.site]),
    outline.options.map(({ name, value, site }) => [name, value, site]),
    outline.methods.map((each) => [each.name, each.fullName, each.inputName, each.outputName, each.site]),
    outline.fileSite,
    outline.packageSite,
    outline.spans,
    outline.directives,
  ];
  return JSON.stringify(record);
}

function packFindings(findings: readonly Diagnostic[]): PackedRun[] {
  const runs: PackedRun[] = [];
  let run: PackedRun | undefined;
  for (const { type, message, hint = null, policy = null, span, key } of findings) {
    if (run?.[0] !== type || run[1] !== hint || run[2] !== policy) {
      run = [type, hint, policy, []];
      runs.push(run);
    }
    const { startLine = 0, startColumn = 0, endLine = 0, endColumn = 0 } = span ?? {};
    run[3].push([message, key?.element ?? null, key?.detail ?? null, startLine, startColumn, endLine, endColumn]);
  }
  return runs;
}

/** Tuples are read by index here, as destructuring goes through an iterator until the code is optimized. */
export function decodeRecord(line: string, importPath: string, origin: Origin): LintRecord {
  const record: PackedRecord = JSON.parse(line);
  const findings: Diagnostic[] = [];
  for (const run of record[0]) for (const each of run[3]) findings.push(unpackFinding(run, each, importPath, origin));
  const outline: Outline = {
    path: importPath,
    package: record[1],
    imports: record[2].map((each) => ({
      path: each[0],
      package: each[1] ?? undefined,
      isOption: each[2],
      site: each[3],
    })),
    options: record[3].map((each) => ({ name: each[0], value: each[1], site: each[2] })),
    methods: record[4].map((each) => ({
      kind: "method",
      name: each[0],
      fullName: each[1],
      inputName: each[2],
      outputName: each[3],
      site: each[4],
    })),
    fileSite: record[5],
    packageSite: record[6],
    spans: record[7],
    directives: record[8],
  };
  return { findings, outline };
}

function unpackFinding(run: PackedRun, each: PackedFinding, file: string, { path, source }: Origin): Diagnostic {
  return {
    type: run[0],
    message: each[0],
    hint: run[1] ?? undefined,
    path,
    span:
      each[3] === 0 ? undefined : { startLine: each[3], startColumn: each[4], endLine: each[5], endColumn: each[6] },
    policy: run[2] ?? undefined,
    source,
    key: each[1] === null ? undefined : { element: each[1], detail: each[2] ?? undefined, file },
  };
}
