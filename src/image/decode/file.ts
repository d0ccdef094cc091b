import { Edition } from "../../compiler/schema/descriptor-enums.js";
import type { File, Import, ModuleIdentity } from "../../compiler/schema/model.js";
import { type Draft, newFile } from "../../compiler/schema/new-elements.js";
import { BufExtensionTag, FileTag, ModuleNameTag, ModuleTag } from "../../compiler/schema/tags.js";
import { Failure } from "../../system/failure.js";
import { cleanPath } from "../../system/paths.js";
import type { DefinitionReader } from "./definitions.js";
import { readSourceInfo } from "./source-info.js";
import type { WireReader } from "./wire-reader.js";

/** The numbers are positions in `paths`; those of `unused` go on into `optionPaths`. */
interface ImportLists {
  readonly paths: string[];
  readonly optionPaths: string[];
  readonly public: number[];
  readonly weak: number[];
  readonly unused: number[];
}

/** Reads the FileDescriptorProto in the current field. Without buf's metadata a file is a target, as in buf. */
export function readFile(wire: WireReader, definitions: DefinitionReader): File {
  const file = newFile();
  const lists: ImportLists = { paths: [], optionPaths: [], public: [], weak: [], unused: [] };
  let syntax = "";
  let edition = 0;
  const outer = wire.enter();
  while (wire.next()) {
    const tag: number = wire.number;
    if (tag === FileTag.Name) file.path = wire.string();
    else if (tag === FileTag.Package) file.package = wire.string();
    else if (tag === FileTag.Dependency) lists.paths.push(wire.string());
    else if (tag === FileTag.Message) file.messages.push(definitions.message(file));
    else if (tag === FileTag.Enum) file.enums.push(definitions.enum(file));
    else if (tag === FileTag.Service) file.services.push(definitions.service(file));
    else if (tag === FileTag.Extension) file.extensions.push(definitions.field(file, file.extensions.length));
    else if (tag === FileTag.Options) definitions.options(file);
    else if (tag === FileTag.SourceInfo) file.sourceInfo = readSourceInfo(wire);
    else if (tag === FileTag.PublicDependency) wire.int32s(lists.public);
    else if (tag === FileTag.WeakDependency) wire.int32s(lists.weak);
    else if (tag === FileTag.Syntax) syntax = wire.string();
    else if (tag === FileTag.Edition) edition = wire.int32();
    else if (tag === FileTag.OptionDependency) lists.optionPaths.push(wire.string());
    else if (tag === FileTag.BufExtension) readBufExtension(wire, file, lists);
    else definitions.unknown(file);
  }
  wire.leave(outer);
  checkPath(file.path);
  file.displayPath = file.path;
  file.edition = editionOf(file, syntax, edition);
  file.imports = importsOf(file, lists);
  return file;
}

/** Generated files are named after these paths, so none may lead out of a folder, on any system. */
function checkPath(path: string): void {
  if (path === "") throw new Failure("a file has no name");
  const slashed = path.replaceAll("\\", "/");
  if (cleanPath(slashed) !== slashed || path === "." || /\p{Cc}/u.test(path)) {
    throw new Failure(`the file name ${JSON.stringify(path)} is not a plain relative path`);
  }
}

function editionOf({ path }: File, syntax: string, edition: number): Edition {
  if (syntax === "" || syntax === "proto2") return Edition.Proto2;
  if (syntax === "proto3") return Edition.Proto3;
  if (syntax !== "editions") throw new Failure(`"${path}" has the unknown syntax ${JSON.stringify(syntax)}`);
  if (edition >= Edition.Proto2 && edition in Edition) return edition;
  throw new Failure(`"${path}" has the unknown edition number ${edition}`);
}

function importsOf(file: File, lists: ImportLists): Import[] {
  const imports = [...lists.paths, ...lists.optionPaths].map(
    (path, index): Draft<Import> => ({
      path,
      modifier: index < lists.paths.length ? undefined : "option",
      file: undefined,
      isUnused: false,
      node: undefined,
    }),
  );
  const at = (index: number, role: string): Draft<Import> => {
    const entry = imports[index];
    if (entry && (entry.modifier !== "option" || role === "unused")) return entry;
    throw new Failure(`"${file.path}" marks import ${index} as ${role}, but has no such import`);
  };
  for (const index of lists.weak) at(index, "weak").modifier = "weak";
  for (const index of lists.public) at(index, "public").modifier = "public";
  for (const index of lists.unused) at(index, "unused").isUnused = true;
  for (const { path } of imports) checkPath(path);
  return imports;
}

function readBufExtension(wire: WireReader, file: Draft<File>, lists: ImportLists): void {
  wire.eachField(() => {
    if (wire.number === BufExtensionTag.IsImport) file.isImport = wire.bool();
    else if (wire.number === BufExtensionTag.Module) file.module = readModule(wire);
    else if (wire.number === BufExtensionTag.IsSyntaxUnspecified) file.isSyntaxSpecified = !wire.bool();
    else if (wire.number === BufExtensionTag.UnusedDependency) wire.int32s(lists.unused);
    else wire.skip();
  });
}

function readModule(wire: WireReader): ModuleIdentity | undefined {
  const module: Draft<ModuleIdentity> = { registry: "", owner: "", name: "", commit: undefined };
  const readNamePart = (): void => {
    if (wire.number === ModuleNameTag.Registry) module.registry = wire.string();
    else if (wire.number === ModuleNameTag.Owner) module.owner = wire.string();
    else if (wire.number === ModuleNameTag.Name) module.name = wire.string();
    else wire.skip();
  };
  wire.eachField(() => {
    if (wire.number === ModuleTag.Name) wire.eachField(readNamePart);
    else if (wire.number === ModuleTag.Commit) module.commit = wire.string();
    else wire.skip();
  });
  return module.name === "" ? undefined : module;
}
