// The rules that users write. Every name here is a public promise, and nothing here may import code.
import type * as Schema from "./elements.js";

export type { Schema };

export type RuleOptions = Readonly<Record<string, unknown>>;

/** Declarations in a proto3 file, or whole files by their paths. */
type Example = string | Readonly<Record<string, string>>;

type CategoriesByVersion = { readonly [Version in "v1beta1" | "v1" | "v2"]?: readonly string[] };

interface RuleBase<Options> {
  /** In UPPER_SNAKE_CASE. */
  readonly id: string;
  /** One sentence that states what holds when the rule passes. */
  readonly purpose: string;
  /** Why it matters, in Markdown. */
  readonly rationale?: string;
  /**
   * Built-in categories, or new ones. A rule in a built-in category runs when that does. Given by version of buf.yaml,
   * the latest version's also count for those that are left out.
   */
  readonly categories?: readonly string[] | CategoriesByVersion;
  /** False for a rule that runs only when `use` names it or one of its categories. */
  readonly isDefault?: boolean;
  /** The options that it takes, with their defaults. */
  readonly options?: Options;
}

export type Fix =
  | {
      readonly kind: "edit";
      /** An imperative phrase, like `Remove the option`. */
      readonly description: string;
      /** True when no client of the schema can tell. Otherwise it needs --unsafe-fixes. */
      readonly isSafe?: boolean;
      /** Replacements in the text of the reported element's file. */
      readonly edits: readonly (Schema.Range & { readonly text: string })[];
    }
  /** Renames an element, by default the reported one, and every reference to it. It needs --unsafe-fixes. */
  | { readonly kind: "rename"; readonly name: string; readonly element?: Schema.Element }
  /** Renames the package, if all of its files ask for the same. It needs --unsafe-fixes. */
  | { readonly kind: "renamePackage"; readonly name: string };

export interface LintReport {
  readonly message: string;
  /** By default, the element that is being visited. */
  readonly element?: Schema.Element | undefined;
  /** The piece of the declaration to point at; all of it by default. */
  readonly part?: Schema.Part | undefined;
  readonly hint?: string | undefined;
  /** Tells this from the rule's other reports on the same element. Baselines store it. */
  readonly detail?: string | undefined;
  /** Called only when fixes are wanted. */
  readonly fix?: (() => Fix | undefined) | undefined;
}

export interface LintContext<Options = RuleOptions> {
  readonly options: Options;
  report(report: LintReport): void;
}

type Visitors<Options> = {
  readonly [Subject in Schema.Element as Subject["kind"]]?: (subject: Subject, context: LintContext<Options>) => void;
};

export interface LintRule<Options = RuleOptions> extends RuleBase<Options>, Visitors<Options> {
  readonly kind?: "lint";
  readonly examples?: { readonly bad: Example; readonly good: Example };
  /** Tells readers that its reports carry a `fix`, and of which sort. Each fix still says whether it is safe. */
  readonly fixes?: "safe" | "unsafe";
  /** Called once for each module with the files that are being linted, for rules that compare files. */
  readonly files?: (files: readonly Schema.File[], context: LintContext<Options>) => void;
}

export interface BreakingReport {
  readonly message: string;
  /** What changed, as the previous schema has it. By default, the element that is being compared. */
  readonly subject?: Schema.Element | undefined;
  /** Where to point in the current schema. By default, the counterpart or else what is left around it. */
  readonly element?: Schema.Element | undefined;
  /** Pieces of the element, of which the first that is written is pointed at. Without one, all of it is. */
  readonly parts?: readonly Schema.Part[] | undefined;
  /** The old and the new value. Baselines store them and `detail`, to tell one break from another. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  readonly detail?: string | undefined;
  /** The safe way to make the change. */
  readonly advice?: string | undefined;
}

/** A field among these is an extension. */
type Declaration = Schema.Message | Schema.Enum | Schema.Service | Schema.Field;

export interface BreakingContext<Options = RuleOptions> {
  readonly options: Options;
  /** The module as it is now, with its imports. */
  readonly current: {
    file(path: string): Schema.File | undefined;
    find<Kind extends Declaration["kind"]>(
      kind: Kind,
      fullName: string,
    ): Extract<Declaration, { kind: Kind }> | undefined;
  };
  report(report: BreakingReport): void;
}

type Comparison<Subject, Options> = (previous: Subject, current: Subject, context: BreakingContext<Options>) => void;

export interface BreakingRule<Options = RuleOptions> extends RuleBase<Options> {
  readonly kind: "breaking";
  /** Who a break hurts. */
  readonly hurts?: readonly ("wire" | "json" | "code")[];
  readonly examples?: { readonly before: Example; readonly bad: Example; readonly good?: Example };
  readonly file?: Comparison<Schema.File, Options>;
  readonly message?: Comparison<Schema.Message, Options>;
  /** Paired by number, extensions too. */
  readonly field?: Comparison<Schema.Field, Options>;
  readonly enum?: Comparison<Schema.Enum, Options>;
  /** All the names of one number. */
  readonly enumValues?: Comparison<readonly Schema.EnumValue[], Options>;
  readonly service?: Comparison<Schema.Service, Options>;
  readonly method?: Comparison<Schema.Method, Options>;
  /** Called for each previous file, and for each message, enum, service and extension in it, paired or not. */
  readonly previous?: (previous: Schema.File | Declaration, context: BreakingContext<Options>) => void;
}

/** Gives a rule its types. The rule is checked when strop.yaml's `rules` loads it. */
export function defineRule<Options extends object = RuleOptions>(rule: LintRule<Options>): LintRule<Options>;
export function defineRule<Options extends object = RuleOptions>(rule: BreakingRule<Options>): BreakingRule<Options>;
export function defineRule(rule: { readonly options?: object | undefined }): object {
  // This outlasts `{ ...rule, options }`, so the library can tell a caller's options from the defaults.
  Reflect.set(rule, Symbol.for("strop.defaults"), rule.options);
  return rule;
}
