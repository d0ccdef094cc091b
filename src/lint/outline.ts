// Rules that compare files see only their outlines, which are plain data. So a file can be forgotten once it has been
// visited, in whatever thread, and its outline can be cached.
import { type Report, toFinding } from "../check/report.js";
import type { File, Method } from "../schema/model.js";
import { getBoolean, getString } from "../schema/values.js";
import type { Span } from "../source/source-file.js";
import { directivesAround } from "./comment-ignores.js";

/** A place that a finding may point at. */
export interface Site {
  readonly span: Span | undefined;
  /** The `buf:lint:ignore` lines that cover it. */
  readonly directives: readonly string[] | undefined;
}

export interface Outline {
  /** The path that imports name. */
  readonly path: string;
  readonly package: string;
  readonly imports: readonly ImportOutline[];
  /** Those of the options that a package must agree on that are set. */
  readonly options: readonly { readonly name: string; readonly value: string | boolean; readonly site: Site }[];
  readonly methods: readonly MethodOutline[];
  readonly fileSite: Site;
  readonly packageSite: Site;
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

const PACKAGE_WIDE_OPTIONS = [
  "csharp_namespace",
  "go_package",
  "java_multiple_files",
  "java_package",
  "php_namespace",
  "ruby_package",
  "swift_prefix",
] as const;

export type PackageWideOption = (typeof PACKAGE_WIDE_OPTIONS)[number];

const NOWHERE: Site = { span: undefined, directives: undefined };

export function outlineOf(file: File): Outline {
  // Nothing is reported in an import, so its places are not worked out.
  const siteOf = file.isImport ? (): Site => NOWHERE : locate;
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
  };
}

function locate({ element, part }: Pick<Report, "element" | "part">): Site {
  const report: Report = part === undefined ? { element, message: "" } : { element, part, message: "" };
  const { span } = toFinding("", report, undefined);
  return { span, directives: directivesAround(report) };
}
