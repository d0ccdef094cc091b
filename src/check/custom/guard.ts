// Turns whatever goes wrong in the user's code into a message that names the module, the rule and the cause.
import { inspect } from "node:util";
import { keyNameOf } from "../../compiler/findings/report.js";
import { kindName } from "../../compiler/schema/describe.js";
import { Failure } from "../../system/failure.js";
import type { Expectation } from "./shapes.js";
import { modelOf, type Viewable } from "./views.js";

export interface RuleModule {
  /** Absolute, with links resolved. */
  readonly path: string;
  /** As the user would type it. */
  readonly displayPath: string;
}

export const ELEMENT: Expectation = {
  name: "an element of the schema",
  accepts: (value) => modelOf(value) !== undefined,
};

/** `activity` is like `the rule X failed`. The stack, which --debug shows, is that of the user's error. */
export function failureIn({ path, displayPath }: RuleModule, activity: string, error: unknown): Failure {
  const isError = error instanceof Error;
  const stack = isError ? error.stack : undefined;
  const message = isError ? error.message : typeof error === "string" ? error : inspect(error);
  // The loader puts a syntax error's place below the cause, and Node a list of importers below a missing module.
  const cause = message.replace(/\s*\n( [^\n]*:\d+:\d+$|Require stack:.*)/s, "");
  const [, after = ""] = (stack ?? "").replaceAll("\\", "/").split(`${path.replaceAll("\\", "/")}:`);
  const line = /^\d+/.exec(after)?.[0];
  const failure = new Failure(`${displayPath}${line ? `:${line}` : ""}: ${activity}: ${cause}`);
  if (stack) failure.stack = stack;
  return failure;
}

/** Runs one callback of a rule. `subject` is what it is looking at. */
export type Guard = <Result>(subject: Viewable | undefined, callback: () => Result) => Result;

export function guardFor(module: RuleModule, ruleId: string): Guard {
  return (subject, callback) => {
    try {
      const result = callback();
      if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return result;
      // Or a rejection would end the process with a stack trace.
      Promise.resolve(result).catch(() => {});
      throw new Failure("it returned a promise, but a rule must finish its work before it returns");
    } catch (error) {
      const where = subject ? ` on the ${kindName(subject)} "${keyNameOf(subject)}"` : "";
      throw failureIn(module, `the rule ${ruleId} failed${where}`, error);
    }
  };
}
