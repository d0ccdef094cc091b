// Where the types of a call come from: server reflection first, then each schema in turn.
import type { DescMethod, DescService, Registry } from "@bufbuild/protobuf";
import { Failure } from "../../system/failure.js";
import { didYouMean } from "../../system/util/nearest.js";
import { combineTypes } from "../types.js";
import type { FileQuestion } from "./reflection.js";
import type { ServerTypes } from "./server-types.js";
import type { Trace } from "./trace.js";

export class Catalog {
  readonly #schemas: readonly Registry[];
  readonly #server: ServerTypes | undefined;
  readonly #trace: Trace;
  #registry: Registry;

  constructor(schemas: readonly Registry[], server: ServerTypes | undefined, trace: Trace) {
    this.#schemas = schemas;
    this.#server = server;
    this.#trace = trace;
    this.#registry = combineTypes(schemas);
  }

  async listServices(): Promise<string[]> {
    return [...new Set([...((await this.#server?.client.listServices()) ?? []), ...this.#knownServices()])].sort();
  }

  async listMethods(): Promise<string[]> {
    const names: string[] = [];
    for (const service of await this.listServices()) {
      for (const { name } of (await this.#findService(service)).methods) names.push(`${service}/${name}`);
    }
    return names.sort();
  }

  async findMethod(serviceName: string, name: string): Promise<DescMethod> {
    const { methods } = await this.#findService(serviceName);
    const method = methods.find((candidate) => candidate.name === name);
    if (method) return method;
    const hint = didYouMean(
      name,
      methods.map((candidate) => candidate.name),
    );
    throw new Failure(`the service ${serviceName} has no method "${name}"${hint}`);
  }

  /** Runs `work` again for as long as the server can supply types that it looked for in vain: those of an `Any`, say. */
  async using<Result>(work: (registry: Registry) => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      const missing = new Map<string, FileQuestion>();
      const registry = watched(this.#registry, (question) => missing.set(JSON.stringify(question), question));
      const [outcome] = await Promise.allSettled([(async () => work(registry))()]);
      let hasGrown = false;
      for (const question of missing.values()) hasGrown = (await this.#learnIfPossible(question)) || hasGrown;
      if (hasGrown) continue;
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    }
  }

  async #findService(name: string): Promise<DescService> {
    if (this.#registry.getService(name)) await this.#learnIfPossible({ symbol: name });
    else await this.#learn({ symbol: name });
    const found = this.#registry.get(name);
    if (found?.kind === "service") return found;
    const owner = this.#server ? "the server" : "the schema";
    throw new Failure(`${owner} has no service "${name}"${didYouMean(name, this.#knownServices())}`);
  }

  #knownServices(): string[] {
    return this.#schemas.flatMap((types) =>
      [...types].flatMap((type) => (type.kind === "service" ? [type.typeName] : [])),
    );
  }

  async #learn(question: FileQuestion): Promise<boolean> {
    if (!this.#server || !(await this.#server.learn(question))) return false;
    this.#registry = combineTypes([this.#server.registry, ...this.#schemas]);
    return true;
  }

  #learnIfPossible(question: FileQuestion): Promise<boolean> {
    return this.#learn(question).catch((error: Error) => {
      this.#trace.note(error.message);
      return false;
    });
  }
}

function watched(registry: Registry, onMissing: (question: FileQuestion) => void): Registry {
  const note = <Found>(found: Found | undefined, question: FileQuestion): Found | undefined => {
    if (!found) onMissing(question);
    return found;
  };
  return {
    ...registry,
    getMessage: (symbol) => note(registry.getMessage(symbol), { symbol }),
    getExtension: (symbol) => note(registry.getExtension(symbol), { symbol }),
    getExtensionFor: (extendee, number) =>
      extendee.proto.extensionRange.some(({ start, end }) => start <= number && number < end)
        ? note(registry.getExtensionFor(extendee, number), { extendee: extendee.typeName, number })
        : undefined,
  };
}
