// What linting leaves of one file, as a line of JSON. Lists in place of objects halve the time to read it back.
import type { Origin } from "../lint/linter.js";
import type { Outline, Site } from "../lint/outline.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";

type PackedSpan = readonly [number, number, number, number] | null;
type PackedSite = readonly [span: PackedSpan, directives: readonly string[] | null];
type PackedFinding = readonly [
  type: string,
  message: string,
  hint: string | null,
  policy: string | null,
  PackedSpan,
  element: string | null,
  detail: string | null,
];
type PackedRecord = readonly [
  findings: readonly PackedFinding[],
  packageName: string,
  imports: readonly (readonly [path: string, packageName: string | null, isOption: boolean, PackedSite])[],
  options: readonly (readonly [name: string, value: string | boolean, PackedSite])[],
  methods: readonly (readonly [name: string, fullName: string, input: string, output: string, PackedSite])[],
  fileSite: PackedSite,
  packageSite: PackedSite,
];

export interface LintRecord {
  readonly findings: readonly Diagnostic[];
  readonly outline: Outline;
}

export function encodeRecord({ findings, outline }: LintRecord): string {
  const record: PackedRecord = [
    findings.map(({ type, message, hint, policy, span, key }) => [
      type,
      message,
      hint ?? null,
      policy ?? null,
      packSpan(span),
      key?.element ?? null,
      key?.detail ?? null,
    ]),
    outline.package,
    outline.imports.map((each) => [each.path, each.package ?? null, each.isOption, packSite(each.site)]),
    outline.options.map(({ name, value, site }) => [name, value, packSite(site)]),
    outline.methods.map((each) => [each.name, each.fullName, each.inputName, each.outputName, packSite(each.site)]),
    packSite(outline.fileSite),
    packSite(outline.packageSite),
  ];
  return JSON.stringify(record);
}

export function decodeRecord(line: string, importPath: string, { path, source }: Origin): LintRecord {
  const [findings, packageName, imports, options, methods, fileSite, packageSite]: PackedRecord = JSON.parse(line);
  return {
    findings: findings.map(([type, message, hint, policy, span, element, detail]) => ({
      type,
      message,
      hint: hint ?? undefined,
      path,
      span: unpackSpan(span),
      policy: policy ?? undefined,
      source,
      key: element === null ? undefined : { element, detail: detail ?? undefined, file: importPath },
    })),
    outline: {
      path: importPath,
      package: packageName,
      imports: imports.map(([imported, name, isOption, site]) => ({
        path: imported,
        package: name ?? undefined,
        isOption,
        site: unpackSite(site),
      })),
      options: options.map(([name, value, site]) => ({ name, value, site: unpackSite(site) })),
      methods: methods.map(([name, fullName, inputName, outputName, site]) => ({
        kind: "method",
        name,
        fullName,
        inputName,
        outputName,
        site: unpackSite(site),
      })),
      fileSite: unpackSite(fileSite),
      packageSite: unpackSite(packageSite),
    },
  };
}

function packSite({ span, directives }: Site): PackedSite {
  return [packSpan(span), directives ?? null];
}

function unpackSite(site: PackedSite): Site {
  return { span: unpackSpan(site[0]), directives: site[1] ?? undefined };
}

function packSpan(span: Span | undefined): PackedSpan {
  return span ? [span.startLine, span.startColumn, span.endLine, span.endColumn] : null;
}

function unpackSpan(span: PackedSpan): Span | undefined {
  return span ? { startLine: span[0], startColumn: span[1], endLine: span[2], endColumn: span[3] } : undefined;
}
