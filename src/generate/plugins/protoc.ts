import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "../../config/gen/gen-config.js";
import { listEntries, slashedPath } from "../../system/disk-paths.js";
import type { ProgramRun } from "../../system/program/context.js";
import { runProgram } from "../../system/program/run.js";
import { programFacts } from "../cache/programs.js";
import { cachedResponses } from "../cache/responses.js";
import type { GeneratedFile, Plugin, PluginRequest, PluginResponse } from "../plugin.js";
import { usesProto3Optional } from "../supported-features.js";
import { encodeDescriptorSet } from "./encode-request.js";

/** A generator inside protoc, which is given descriptors and compiles nothing. */
export function protocPlugin(protoc: Command, name: string): Plugin {
  return (requests, run) =>
    cachedResponses([...protoc, name], requests, run, async (missing) => ({
      facts: programFacts(protoc, missing, run),
      responses: await Promise.all(missing.map((request) => run.schedule(() => call(protoc, name, request, run)))),
    }));
}

async function call(protoc: Command, name: string, request: PluginRequest, run: ProgramRun): Promise<PluginResponse> {
  const scratch = mkdtempSync(join(tmpdir(), "strop-protoc-"));
  try {
    const [descriptors, list, out] = [join(scratch, "files.binpb"), join(scratch, "files.txt"), join(scratch, "out")];
    mkdirSync(out);
    writeFileSync(descriptors, Buffer.concat(encodeDescriptorSet(request.files, request.encoding)));
    // A command line has no room for thousands of names.
    writeFileSync(list, [...request.toGenerate].map(({ path }) => `${path}\n`).join(""));
    const args = [`--descriptor_set_in=${descriptors}`, `--${name}_out=${out}`];
    if (request.parameter !== "") args.push(`--${name}_opt=${request.parameter}`);
    // protoc 3.12 to 3.14 need this, and later ones accept it.
    if (request.files.some(usesProto3Optional)) args.push("--experimental_allow_proto3_optional");
    const { stderr } = await runProgram([...protoc, ...args, `@${list}`], [], run);
    return { files: readGenerated(out), support: undefined, stderr };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function readGenerated(out: string): GeneratedFile[] {
  return listEntries(out)
    .filter(({ kind }) => kind === "file")
    .map(({ path }) => ({
      name: slashedPath(out, path),
      insertionPoint: "",
      content: readFileSync(path),
    }));
}
