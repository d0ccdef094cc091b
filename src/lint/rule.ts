import type { Report } from "../compiler/findings/report.js";
import type { Definition, File } from "../compiler/schema/model.js";
import type { LintConfig } from "../config/module-config.js";
import type { RuleInfo } from "../config/rules/catalog.js";
import type { Outline, Site } from "./outline.js";

export interface LintContext {
  readonly config: LintConfig;
  /** For elements of the file that is being visited. */
  report(report: Report): void;
}

export interface OutlineReport extends Pick<Report, "message" | "hint" | "detail"> {
  readonly file: Outline;
  /** The full name of what is reported, unless that is the file. */
  readonly element?: string;
  readonly site: Site;
}

export interface OutlineContext {
  readonly config: LintConfig;
  /** By path; imports and other modules included. */
  readonly outlines: ReadonlyMap<string, Outline>;
  report(report: OutlineReport): void;
}

/** Everything that a rule can visit, by kind. */
export type Subjects = { [Subject in File | Definition as Subject["kind"]]: Subject };

export type Visitor<Subject> = (subject: Subject, context: LintContext) => void;

/** A callback for each kind of element. Only what is written is visited: no map entries and no synthetic oneofs. */
type Visitors = { readonly [Kind in keyof Subjects]?: Visitor<Subjects[Kind]> };

/** Declarations in a proto3 file of the package `acme.v1`, or whole files by their paths. */
export type Example = string | Readonly<Record<string, string>>;

export interface LintRule extends RuleInfo, Visitors {
  readonly examples?: { readonly bad: Example; readonly good: Example };
  /** Says, for the docs, that its reports carry a `fix`, and of which sort. */
  readonly fixes?: "safe" | "unsafe";
  /** Awaited before any of these files is visited, so that a rule loads heavy code only for files that need it. */
  readonly prepare?: (files: readonly File[]) => Promise<void>;
  /** Like `outlines`, for custom rules. It needs the whole schema, and so rules out streaming. */
  readonly files?: (files: readonly File[], context: LintContext) => void;
  /** Whether the findings in a file may depend on the time, and so must not be cached. */
  readonly readsClock?: (file: File) => boolean;
  /** Called once for each module with its files that are being linted, for rules that compare files. */
  readonly outlines?: (files: readonly Outline[], context: OutlineContext) => void;
}
