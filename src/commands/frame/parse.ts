import { CommanderError, Option, Command as Parser } from "commander";
import { Failure } from "../../system/failure.js";
import { InvalidValue } from "./flag-values.js";
import type { Flag, Flags, FlagValues } from "./flags.js";
import type { Host } from "./host.js";

/** A mistake on the command line. Its message is followed by a pointer to the command's help. */
export class UsageFailure extends Failure {}

/** Hides the dash of an input like `-#format=json` from commander. No real argument can hold this character. */
const OPERAND_MARK = "\0";

function longName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function spellings(key: string, flag: Flag<unknown>): string[] {
  return flag.short ? [`-${flag.short}`, longName(key)] : [longName(key)];
}

export function toOption(key: string, flag: Flag<unknown>): Option {
  const value = flag.valueName ? (flag.isValueOptional ? ` [${flag.valueName}]` : ` <${flag.valueName}>`) : "";
  const description = flag.env ? `${flag.description} (or set ${flag.env})` : flag.description;
  return new Option(spellings(key, flag).join(", ") + value, description).hideHelp(flag.hidden ?? false);
}

export function parseArguments<Declared extends Flags>(
  args: readonly string[],
  flags: Declared,
  env: Host["env"],
): { operands: string[]; values: FlagValues<Declared> } {
  const parser = new Parser().helpOption(false).allowExcessArguments().exitOverride();
  parser.configureOutput({ outputError: () => {} });
  const given = new Map<string, unknown>();
  for (const [key, flag] of Object.entries(flags)) {
    const option = toOption(key, flag);
    parser.addOption(option).on(`option:${option.name()}`, (text: string | undefined) => {
      given.set(key, parseValue(flag, longName(key), text ?? "", given.get(key) ?? flag.initial));
    });
  }
  try {
    parser.parse(withAttachedValues(args, parser.options), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new UsageFailure(error.message.replace(/^error: /, "").replace("\n", " "));
  }
  const values = Object.entries(flags).map(([key, flag]) => [
    key,
    given.has(key) ? given.get(key) : fromEnv(flag, env),
  ]);
  return { operands: parser.args.map((arg) => arg.replace(OPERAND_MARK, "")), values: Object.fromEntries(values) };
}

/**
 * buf's booleans take a value only after `=`, which commander has no word for: its optional values also swallow the
 * next argument. So booleans become optional here, and each is given its value outright. `-o=x` means `-o x`.
 */
function withAttachedValues(args: readonly string[], options: readonly Option[]): string[] {
  const booleans = options.filter(({ required, optional }) => !required && !optional);
  for (const option of booleans) option.optional = true;
  const pending = args.toReversed();
  const result: string[] = [];
  for (let arg = pending.pop(); arg !== undefined; arg = pending.pop()) {
    if (arg === "--") return [...result, arg, ...pending.reverse()];
    const [, name, tail = ""] = /^(--[^=]+|-[^-])(.*)$/s.exec(arg) ?? [];
    const option = name === undefined ? undefined : options.find(({ long, short }) => name === long || name === short);
    if (!option) {
      result.push(name === "-#" ? OPERAND_MARK + arg : arg);
    } else if (tail.startsWith("=")) {
      result.push(option.long + tail);
    } else if (option.required) {
      result.push(arg, ...(tail === "" ? pending.splice(-1) : []));
    } else if (!booleans.includes(option)) {
      result.push(arg);
    } else {
      result.push(`${option.long}=true`);
      if (tail !== "") pending.push(`-${tail}`);
    }
  }
  return result;
}

function fromEnv(flag: Flag<unknown>, env: Host["env"]): unknown {
  const text = flag.env && env[flag.env];
  return flag.env && text ? parseValue(flag, flag.env, text, flag.initial) : flag.initial;
}

function parseValue(flag: Flag<unknown>, origin: string, text: string, previous: unknown): unknown {
  try {
    return flag.parse(text, previous);
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error;
    throw new UsageFailure(`${origin}: invalid value ${JSON.stringify(text)}; ${error.message}`);
  }
}

export function checkOperands(operands: readonly string[], declared: readonly string[]): void {
  const missing = declared[operands.length];
  if (missing?.startsWith("<")) throw new UsageFailure(`the argument ${missing} is missing`);
  if (operands.length > declared.length && !declared.at(-1)?.includes("...")) {
    const allowed = declared.length === 0 ? "no arguments" : declared.join(" ");
    throw new UsageFailure(`unexpected argument ${JSON.stringify(operands[declared.length])}; it takes ${allowed}`);
  }
}
