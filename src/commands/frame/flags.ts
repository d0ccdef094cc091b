import { parseBoolean, parseChoice, parseList } from "./flag-values.js";

interface FlagTraits {
  /** One letter, without the dash. */
  readonly short?: string;
  /** The variable that is read when the flag is not given. */
  readonly env?: string;
  readonly hidden?: boolean;
}

/** A flag takes its name from its key in a `Flags` object: `excludePath` is `--exclude-path`. */
export interface Flag<Value> extends FlagTraits {
  readonly description: string;
  /** What help calls the value. Absent for a boolean, whose value is optional and can only follow `=`. */
  readonly valueName?: string;
  /** Without a value, such a flag is parsed from the empty text. */
  readonly isValueOptional?: boolean;
  readonly choices?: readonly string[];
  readonly initial: Value;
  parse(text: string, previous: Value): Value;
}

export type Flags = Readonly<Record<string, Flag<unknown>>>;
export type FlagValues<Declared extends Flags> = {
  readonly [Key in keyof Declared]: NonNullable<Declared[Key]>["initial"];
};

export function booleanFlag(description: string, traits?: FlagTraits): Flag<boolean> {
  return { ...traits, description, initial: false, parse: parseBoolean };
}

/** An empty value counts as none, so that scripts can pass a variable that is not set. */
export function stringFlag(valueName: string, description: string, traits?: FlagTraits): Flag<string | undefined> {
  return { ...traits, valueName, description, initial: undefined, parse: (text) => text || undefined };
}

/** Gives the empty text when the flag stands alone. */
export function optionalValueFlag(valueName: string, description: string): Flag<string | undefined> {
  return { valueName, description, isValueOptional: true, initial: undefined, parse: (text) => text };
}

/** Repeated, comma-separated, or both. */
export function listFlag(valueName: string, description: string, traits?: FlagTraits): Flag<readonly string[]> {
  return {
    ...traits,
    valueName,
    description,
    initial: [],
    parse: (text, previous) => [...previous, ...parseList(text)],
  };
}

export function choiceFlag<const Choice extends string>(
  valueName: string,
  choices: readonly Choice[],
  description: string,
  traits?: FlagTraits,
): Flag<Choice | undefined> {
  return {
    ...traits,
    valueName,
    choices,
    description: `${description}: ${choices.join(", ")}`,
    initial: undefined,
    parse: (text) => parseChoice(text, choices),
  };
}
