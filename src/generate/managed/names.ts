// The names that managed mode derives from a file's package and path. Empty text means that there is none.
import { posix } from "node:path";
import type { File } from "../../compiler/schema/model.js";
import { packageStability } from "../../compiler/schema/package-version.js";
import { toPascalCase } from "../../system/util/casing.js";

/** PHP's keywords, types and predefined classes, as far as buf escapes them. */
const PHP_RESERVED = new Set(
  `abstract and arithmeticerror array as assertionerror bool break callable case catch class clone closure const continue
  declare default die directory divisionbyzeroerror do echo else elseif empty enddeclare endfor endforeach endif
  endswitch endwhile error errorexception eval exception exit extends false final finally float fn for foreach function
  generator global goto if implements include include_once instanceof insteadof int interface isset iterable list match
  namespace new null or parseerror print private protected public require require_once return static string switch throw
  throwable trait true try typeerror unset use var void while xor yield`.split(/\s+/),
);

export function javaOuterClassname({ path }: File): string {
  return toPascalCase(posix.basename(path));
}

/** A package with a version gets a name of its own, as `petv1`, since its folder would give `v1`. */
export function goPackage(file: File, prefix: string): string {
  const importPath = posix.join(prefix, posix.dirname(file.path));
  return isVersioned(file) ? `${importPath};${partsOf(file).slice(-2).join("")}` : importPath;
}

export function objcClassPrefix(file: File): string {
  if (file.package === "") return "";
  const parts = isVersioned(file) ? partsOf(file).slice(0, -1) : partsOf(file);
  const initials = parts.map((part) => part.charAt(0).toUpperCase()).join("");
  // Protobuf's own classes begin with GPB.
  return initials === "GPB" ? "GPX" : initials.padEnd(3, "X");
}

export function csharpNamespace(file: File): string {
  return partsOf(file).map(toPascalCase).join(".");
}

export function phpNamespace(file: File): string {
  return partsOf(file)
    .map((part) => toPascalCase(part) + (PHP_RESERVED.has(part.toLowerCase()) ? "_" : ""))
    .join("\\");
}

export function rubyPackage(file: File): string {
  return partsOf(file).map(toPascalCase).join("::");
}

function partsOf(file: File): string[] {
  return file.package === "" ? [] : file.package.split(".");
}

function isVersioned(file: File): boolean {
  return packageStability(file.package) !== undefined;
}
