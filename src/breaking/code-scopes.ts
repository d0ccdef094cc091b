// Where each language's generator puts a top-level declaration.
import { posix } from "node:path";
import { Edition } from "../compiler/schema/descriptor-enums.js";
import type { File } from "../compiler/schema/model.js";
import { getBoolean, getString } from "../compiler/schema/values.js";
import { toPascalCase } from "../system/util/casing.js";
import { inheritedFeature, JAVA_NEST_IN_FILE_CLASS } from "./language-options.js";
import { declarationsOf, type NamedDeclaration } from "./schema-index.js";

export interface Scope {
  /** Completes "changed its …". */
  readonly noun: string;
  readonly advice: string;
  read(declaration: NamedDeclaration): string;
  /** Whether it can change for what stays in its file, and no option with it. buf's rules see the options. */
  mayShift?(previous: File, current: File): boolean;
}

const JAVA_OPTIONS = ["java_package", "java_outer_classname"];
/** Finding a file's outer class means looking at all that it declares. */
const outerClasses = new WeakMap<File, string>();

export const GO_PACKAGE: Scope = {
  noun: "Go package",
  advice: "Give the new file the go_package of the old one.",
  read({ file }): string {
    const written = getString(file.options, "go_package");
    if (!written) return `the folder ${posix.dirname(file.path)}`;
    const [path = "", name] = written.split(";");
    return name === posix.basename(path) ? path : written;
  },
};

export const JAVA_SCOPE: Scope = {
  noun: "Java package or outer class",
  advice:
    "Keep it with java_package, java_outer_classname, and java_multiple_files or features.(pb.java).nest_in_file_class.",
  read(declaration): string {
    const { file } = declaration;
    const javaPackage = getString(file.options, "java_package") ?? file.package;
    return [javaPackage, isNestedInJava(declaration) && outerClassOf(file)].filter(Boolean).join(".");
  },
  mayShift: (previous, current) =>
    hasManyJavaFiles(previous) === hasManyJavaFiles(current) &&
    JAVA_OPTIONS.every((name) => getString(previous.options, name) === getString(current.options, name)),
};

export const NAMESPACE_OPTIONS: readonly Scope[] = [
  namespaceOption("csharp_namespace", "."),
  namespaceOption("php_namespace", "\\"),
  namespaceOption("ruby_package", "::"),
  namespaceOption("objc_class_prefix"),
  namespaceOption("php_class_prefix"),
  namespaceOption("swift_prefix"),
];

/** With a `separator`, the default is the package's words. */
function namespaceOption(name: string, separator?: string): Scope {
  return {
    noun: name,
    advice: `Give the new file the ${name} of the old one.`,
    read: ({ file }) =>
      getString(file.options, name) ?? (separator ? file.package.split(".").map(toPascalCase).join(separator) : ""),
  };
}

function hasManyJavaFiles({ options }: File): boolean {
  return getBoolean(options, "java_multiple_files") === true;
}

/** An extension is always a member of the outer class, and a service's gRPC stubs never are. */
function isNestedInJava(declaration: NamedDeclaration): boolean {
  const { kind, file } = declaration;
  if (kind === "field" || kind === "service") return kind === "field";
  if (file.edition < Edition.Edition2024) return !hasManyJavaFiles(file);
  return inheritedFeature(declaration, JAVA_NEST_IN_FILE_CLASS) === "YES";
}

function outerClassOf(file: File): string {
  const name = outerClasses.get(file) ?? getString(file.options, "java_outer_classname") ?? defaultOuterClassOf(file);
  outerClasses.set(file, name);
  return name;
}

function defaultOuterClassOf(file: File): string {
  const words = posix.basename(file.path, ".proto").split(/[^A-Za-z\d]+|(?<=\d)/);
  const name = words.map(toPascalCase).join("");
  if (file.edition >= Edition.Edition2024) return `${name}Proto`;
  const isTaken = declarationsOf(file).some((each) => each.kind !== "field" && each.name === name);
  return isTaken ? `${name}OuterClass` : name;
}
