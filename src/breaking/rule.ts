import type { Part } from "../compiler/schema/locate.js";
import type {
  Definition,
  Element,
  Enum,
  EnumValue,
  Field,
  File,
  Message,
  Method,
  Service,
} from "../compiler/schema/model.js";
import type { RuleInfo } from "../config/rules/catalog.js";
import type { Replacement } from "./renames/replacement.js";
import type { Declaration, SchemaIndex } from "./schema-index.js";

/**
 * What a rule says. `subject`, `before`, `after` and `detail` identify the break whatever its place and wording.
 * Baselines store them: two different breaks must differ in one, and none may be reworded.
 */
export interface Break {
  /** What changed, as the previous schema has it. */
  readonly subject: File | Definition;
  /** For a package, which one of its files stands in for. */
  readonly subjectName?: string;
  /** The old and the new value. One is absent when something was added or deleted. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  readonly detail?: string | undefined;
  /** For a deleted field, whose number a baseline goes on to guard. */
  readonly deletedType?: string | undefined;
  /** The previous file had no such statement. Then, as in buf, ignoring that file does not hide the break. */
  readonly isNewlyWritten?: boolean;
  /** Where to point in the current schema; nowhere when the file is gone. */
  readonly element: Element | undefined;
  /** Pieces of the element, of which the first that is written is pointed at. Without one, all of it is. */
  readonly parts?: readonly Part[] | undefined;
  /** Stands alone: names the element and gives both values. */
  readonly message: string;
  /** Who this break hurts besides those that all of the rule's do. */
  readonly alsoHurts?: readonly Victim[] | undefined;
  /** The safe way to make the change. */
  readonly advice?: string | undefined;
  /** Set when the break leaves an element unpaired. Accepting it then starts a comparison with the successor. */
  readonly replaced?: Replacement | undefined;
  /** Marks a break of one of buf's rules that buf passes. Like those of exact rules, it fails only with `--exact`. */
  readonly isMissedByBuf?: boolean;
  /** Marks a change that may or may not be a break. It is told, and never fails. */
  readonly isUndecided?: boolean;
  /** Tries to prove that the change keeps what the config promises. Then `--exact` drops the break. */
  readonly isHarmless?: ((proof: Proof) => boolean) | undefined;
  /** The file whose ignores apply, where those of the subject's and the element's do not. */
  readonly answerableFile?: File;
}

export type BreakReport = Omit<Break, "subject" | "element"> & Partial<Pick<Break, "subject" | "element">>;

export interface RuleBreak {
  readonly rule: BreakingRule;
  readonly found: Break;
}

export interface Proof {
  /** The most that the config promises. JSON includes the wire, and generated code includes both. */
  readonly promised: "wire" | "json" | "code";
  /** Whether one can stand in for the other, compared in depth. False when in doubt, as for a type not at hand. */
  areAlike(previous: Message | Enum | Field | undefined, current: Message | Enum | Field | undefined): boolean;
}

/** Where rules look things up. There is no such view of the previous side, which may lack its unchanged files. */
export interface CurrentViews {
  /** The module and its imports. */
  readonly current: SchemaIndex;
  /** The input's other modules too. */
  wholeInput(): SchemaIndex;
}

export interface BreakingContext extends CurrentViews {
  /** By default the `subject` is what is being compared, and the `element` its counterpart or what is left around it. */
  report(found: BreakReport): void;
}

/** Everything that is paired across the two sides, by kind. */
export interface Subjects {
  file: File;
  message: Message;
  /** Paired by number, extensions too. */
  field: Field;
  enum: Enum;
  /** All the names of one number. */
  enumValues: readonly EnumValue[];
  service: Service;
  method: Method;
}

export interface Comparison<Subject> {
  (previous: Subject, current: Subject, context: BreakingContext): void;
  /** The value that is compared, where there is just one. */
  readonly read?: (subject: Subject) => string | undefined;
}

type Comparisons = { readonly [Kind in keyof Subjects]?: Comparison<Subjects[Kind]> };

/** Declarations in a proto3 file of the package `acme.v1`, a whole file, or whole files by their paths. */
export type Example = string | Readonly<Record<string, string>>;

/** The shape that docs/custom-rules.md teaches, over the compiler's own elements, with what `--exact` needs besides. */
export interface BreakingRule extends RuleInfo, Comparisons {
  /** Who a break hurts. */
  readonly hurts: readonly Victim[];
  /** For an exact rule: it is silent where one of these reports the same subject, or what that is declared in. */
  readonly yieldsTo?: readonly string[];
  /** `bad` and `good` are two successors of `before`. */
  readonly examples?: { readonly before: Example; readonly bad: Example; readonly good?: Example };
  /** Called for each previous file, and for each message, enum, service and extension in it, paired or not. */
  readonly previous?: (previous: Declaration, context: BreakingContext) => void;
  /** Called for each previous package, with its first file by path. That file decides whether it is ignored. */
  readonly previousPackage?: (first: File, context: BreakingContext) => void;
}

export type Victim = "wire" | "json" | "code" | "api";
