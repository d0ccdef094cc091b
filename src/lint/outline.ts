// Rules that compare files see only their outlines, which are plain data. So a file can be forgotten once it has been
// visited, in whatever thread, and its outline can be cached.
import { type Report, reportedSpan } from "../compiler/findings/report.js";
import type { File, Method } from "../compiler/schema/model.js";
import { getBoolean, getString } from "../compiler/schema/values.js";
import type { Span } from "../compiler/source/source-file.js";
import { directivesAround } from "./comment-ignores.js";

/** A place that a finding may point at, by its number in the outline. Few are ever used, so they are no objects. */
export type Site = number;

export interface Outline {
  /** The path that imports name. */
  readonly path: string;
  readonly package: string;
  readonly imports: readonly ImportOutline[];
  /** Those of the options that a package must agree on that are set. */
  readonly options: readonly {
    readonly name: PackageWideOption;
    readonly value: string | boolean;
    readonly site: Site;
  }[];
  readonly methods: readonly MethodOutline[];
  readonly fileSite: Site;
  readonly packageSite: Site;
  /** The `buf:lint:ignore` lines that cover each site. Empty when no site has any. */
  readonly directives: readonly (readonly string[])[];
}

/** Rules do not see the spans, so what they find still holds after lines have moved. */
export interface PlacedOutline extends Outline {
  /** Four numbers for each site; zeros where it has no span. */
  readonly spans: readonly number[];
}

export interface ImportOutline {
  readonly path: string;
  /** Absent when an image leaves the file out. */
  readonly package: string | undefined;
  readonly isOption: boolean;
  readonly site: Site;
}

export interface MethodOutline extends Pick<Method, "kind" | "name" | "fullName" | "inputName" | "outputName"> {
  readonly site: Site;
}

export const PACKAGE_WIDE_OPTIONS = [
  "csharp_namespace",
  "go_package",
  "java_multiple_files",
  "java_package",
  "php_namespace",
  "ruby_package",
  "swift_prefix",
] as const;

export type PackageWideOption = (typeof PACKAGE_WIDE_OPTIONS)[number];

const NONE: readonly string[] = [];

export function outlineOf(file: File): PlacedOutline {
  const spans: number[] = [];
  const directives: (readonly string[])[] = [];
  function siteOf(place: Pick<Report, "element" | "part">): Site {
    // Nothing is reported in an import, so its places are not worked out.
    const span = file.isImport ? undefined : reportedSpan(place);
    spans.push(span?.startLine ?? 0, span?.startColumn ?? 0, span?.endLine ?? 0, span?.endColumn ?? 0);
    return directives.push((file.isImport ? undefined : directivesAround(place)) ?? NONE) - 1;
  }
  return {
    path: file.path,
    package: file.package,
    imports: file.imports.map((part) => ({
      path: part.path,
      package: part.file?.package,
      isOption: part.modifier === "option",
      site: siteOf({ element: file, part }),
    })),
    options: PACKAGE_WIDE_OPTIONS.flatMap((name) => {
      const value = getBoolean(file.options, name) ?? getString(file.options, name);
      return value === undefined ? [] : { name, value, site: siteOf({ element: file, part: { option: [name] } }) };
    }),
    methods: file.services.flatMap(({ methods }) =>
      methods.map((element) => {
        const { kind, name, fullName, inputName, outputName } = element;
        return { kind, name, fullName, inputName, outputName, site: siteOf({ element }) };
      }),
    ),
    fileSite: siteOf({ element: file }),
    packageSite: siteOf({ element: file, part: "package" }),
    spans,
    directives: directives.some((lines) => lines.length > 0) ? directives : [],
  };
}

export function spanAt(spans: PlacedOutline["spans"], site: Site): Span | undefined {
  const at = 4 * site;
  if (!spans[at]) return undefined;
  const number = (offset: number): number => spans[at + offset] as number;
  return { startLine: number(0), startColumn: number(1), endLine: number(2), endColumn: number(3) };
}
