import { once } from "node:events";
import { connect } from "node:net";
import { resolve } from "node:path";
import { Readable, Writable } from "node:stream";
import { stdinChunks } from "../check/session.js";
import { configFromFlag } from "../config/config-flag.js";
import { type ServerOptions, serve } from "../editor/protocol/serve.js";
import { systemErrorCause } from "../system/errors.js";
import { blamedOn, Failure } from "../system/failure.js";
import { runProgram } from "../system/program/run.js";
import { tuneV8ForServing } from "../system/v8-settings.js";
import { defineCommand } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { versionOf } from "./frame/identity.js";
import { UsageFailure } from "./frame/parse.js";
import { SELECTION_FLAGS } from "./input.js";

type Streams = Pick<ServerOptions, "input" | "output">;

export const command = defineCommand({
  details: "An editor starts this, and speaks the Language Server Protocol to it over standard input and output.",
  flags: {
    config: SELECTION_FLAGS.config,
    pipe: stringFlag("path", "Connect to the editor at this Unix socket or named pipe instead"),
    stdio: booleanFlag("Accepted for the editors that pass it; has no effect", { hidden: true }),
    debugAddress: stringFlag("address", "Not supported", { hidden: true }),
  },
  async run(_, flags, context): Promise<number> {
    if (flags.debugAddress) throw new UsageFailure("there are no debug endpoints to serve; leave out --debug-address");
    // Workspaces lie in folders of their own, from which a relative path would lead nowhere.
    const isPath = flags.config && configFromFlag("--config", flags.config, context.cwd).displayPath === flags.config;
    const config = isPath ? resolve(context.cwd, flags.config as string) : flags.config;
    const streams = flags.pipe === undefined ? standardStreams(context) : await socketAt(flags.pipe, context);
    // Without a script, the process is somebody else's.
    if (context.script) tuneV8ForServing();
    // A custom rule may leave a timer or a promise behind that fails later.
    const survive = (error: unknown): void =>
      context.log.warn(`ignored: ${error instanceof Error ? error.stack : error}`);
    process.on("uncaughtException", survive);
    try {
      return await serve({
        ...streams,
        session: context,
        version: versionOf("strop"),
        config,
        runCommand: commandRunner(context),
      });
    } finally {
      process.off("uncaughtException", survive);
    }
  },
});

function standardStreams(context: Context): Streams {
  const output = new Writable({
    write(chunk, _encoding, done): void {
      context.stdout.write(chunk);
      done();
    },
  });
  return { input: Readable.from(stdinChunks(context), { objectMode: false }), output };
}

async function socketAt(path: string, { signal }: Context): Promise<Streams> {
  const socket = connect({ path, signal });
  await once(socket, "connect").catch((error) => {
    throw new Failure(`--pipe: cannot connect to ${path}: ${systemErrorCause(error)}`);
  });
  return { input: socket, output: socket };
}

/** In a process of its own, so that the server goes on answering. */
function commandRunner({ script, env, offline }: Context): ServerOptions["runCommand"] {
  return async (args, cwd, signal) => {
    if (script === undefined) throw new Failure("this program cannot start itself");
    const run = { cwd, env, signal, schedule: <Result>(work: () => Promise<Result>) => work(), track: () => () => {} };
    const { stderr } = await runProgram([process.execPath, script, ...args, `--offline=${offline}`], [], run).catch(
      (error) => {
        throw blamedOn(`strop ${args.join(" ")}`, error);
      },
    );
    return stderr;
  };
}
