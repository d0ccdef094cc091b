// What the commands that administer a registry share: one argument in, calls to its registry, and lines out.
import { printable } from "../../check/report/escape.js";
import { damaged, RegistryClient } from "../../registry/client.js";
import type { Method } from "../../registry/method.js";
import { RegistryFailure } from "../../registry/refusal.js";
import { Failure } from "../../system/failure.js";
import type { Sparse } from "../../system/util/declare-message.js";
import { type Command, defineCommand, EXIT_OK } from "../frame/command.js";
import type { Context } from "../frame/context.js";
import { booleanFlag, type Flag, type Flags, type FlagValues, stringFlag } from "../frame/flags.js";
import { type Form, readSubject } from "./subjects.js";

/** The registry that a command speaks to. */
export interface Remote {
  readonly client: RegistryClient;
  readonly context: Context;
  /** A refusal names the command's subject. */
  call<Request, Response>(method: Method<Request, Response>, request: Sparse<Request>): Promise<Response>;
  /** The answer to a request about one thing. */
  only<Item>(items: readonly Item[]): Item;
}

interface Definition<Subject, Declared extends Flags> {
  readonly details?: string;
  readonly about: Form<Subject>;
  readonly flags: Declared;
  /** Gives the lines to print. */
  run(subject: Subject, flags: FlagValues<Declared>, remote: Remote): Promise<readonly string[]>;
}

export function registryCommand<Subject extends { readonly registry: string }, Declared extends Flags>({
  about,
  run,
  ...described
}: Definition<Subject, Declared>): Command {
  return defineCommand({
    ...described,
    arguments: [`<${about.usage}>`],
    async run([argument = ""], flags, context): Promise<number> {
      const subject = readSubject(about, argument);
      return printLines(await run(subject, flags, connect(subject.registry, argument, context)), context);
    },
  });
}

export function clientFor(context: Context): RegistryClient {
  return new RegistryClient({ ...context, warn: context.log.warn });
}

export function connect(host: string, subject: string, context: Context): Remote {
  const client = clientFor(context);
  return {
    client,
    context,
    call: (method, request) =>
      client.call(host, method, request).catch((error: unknown) => {
        if (error instanceof RegistryFailure) error.message += ` (for ${subject})`;
        throw error;
      }),
    only([item, ...others]) {
      if (item === undefined || others.length > 0) throw damaged(host);
      return item;
    },
  };
}

/** The lines hold a server's text, which must not steer a terminal. */
export function printLines(lines: readonly string[], { stdout }: Context): number {
  stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
  return EXIT_OK;
}

export const DELETE_FLAGS = { force: booleanFlag("Do not ask first") };

export async function confirmDeletion(kind: string, name: string, { context }: Remote): Promise<void> {
  const answer = await context.ask?.(`Deleting cannot be undone. To delete this ${kind}, type its name, ${name}: `);
  if (answer === undefined) throw new Failure("nothing was deleted: confirm on a terminal, or give --force");
  if (answer !== name) throw new Failure(`nothing was deleted: the name is "${name}", not ${JSON.stringify(answer)}`);
}

/** For an update, in which an empty value clears the setting. */
export const DESCRIPTION_FLAGS = {
  description: settingFlag("text", "The new description; empty clears it"),
  url: settingFlag("url", "The new URL; empty clears it"),
};

function settingFlag(valueName: string, description: string): Flag<string | undefined> {
  return { ...stringFlag(valueName, description), parse: (text) => text };
}
