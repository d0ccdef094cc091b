import type { Report } from "../compiler/findings/report.js";
import type { Definition, File } from "../compiler/schema/model.js";
import type { LintConfig } from "../config/module-config.js";
import type { RuleInfo } from "../config/rules/catalog.js";
import type { Outline, Site } from "./outline.js";

export interface LintContext {
  /** A built-in rule's are the `lint` section of buf.yaml. */
  readonly options: LintConfig;
  /** The `element` is by default the one that is being visited. */
  report(report: Omit<Report, "element"> & Partial<Pick<Report, "element">>): void;
}

export interface OutlineReport extends Pick<Report, "message" | "hint" | "detail"> {
  readonly file: Outline;
  /** The full name of what is reported, unless that is the file. */
  readonly element?: string;
  readonly site: Site;
}

export interface OutlineContext {
  readonly options: LintConfig;
  /** By path; imports and other modules included. */
  readonly outlines: ReadonlyMap<string, Outline>;
  report(report: OutlineReport): void;
}

export type Subject = File | Definition;

export const VISITED_KINDS = ["file", "message", "field", "oneof", "enum", "enumValue", "service", "method"] as const;

export type Visitor<Visited> = (subject: Visited, context: LintContext) => void;

/** A callback for each kind of element. Only what is written is visited: no map entries and no synthetic oneofs. */
type Visitors = { readonly [Visited in Subject as Visited["kind"]]?: Visitor<Visited> };

/** Declarations in a proto3 file of the package `acme.v1`, or whole files by their paths. */
export type Example = string | Readonly<Record<string, string>>;

/** The shape that docs/custom-rules.md teaches, over the compiler's own elements, with what caching needs besides. */
export interface LintRule extends RuleInfo, Visitors {
  readonly examples?: { readonly bad: Example; readonly good: Example };
  /** Says, for the docs, that its reports carry a `fix`, and of which sort. */
  readonly fixes?: "safe" | "unsafe";
  /** Awaited before any of these files is visited, so that a rule loads heavy code only for files that need it. */
  readonly prepare?: (files: readonly File[]) => Promise<void>;
  /** Gets all of a module's targets at once. Built-in rules, which see a file at a time, use `outlines` instead. */
  readonly files?: (files: readonly File[], context: LintContext) => void;
  /** Whether the findings in a file may depend on the time, and so must not be cached. */
  readonly readsClock?: (file: File) => boolean;
  /** Called once for each module with its files that are being linted, for rules that compare files. */
  readonly outlines?: (files: readonly Outline[], context: OutlineContext) => void;
}
