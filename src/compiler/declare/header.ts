// The statements that say what a file is: syntax or edition, package, imports.

import { detached } from "../../system/util/detached.js";
import { Edition } from "../schema/descriptor-enums.js";
import { defaultFeatures } from "../schema/features.js";
import { newFile } from "../schema/new-elements.js";
import type { ResolvedSource } from "../sources.js";
import { parse } from "../syntax/parse.js";
import { bracesBalance, Token } from "../syntax/tokens.js";
import type { ImportNode, PackageNode, SyntaxNode } from "../syntax/tree.js";
import { Unit } from "../unit.js";

const EDITIONS = {
  syntax: new Map([
    ["proto2", Edition.Proto2],
    ["proto3", Edition.Proto3],
  ]),
  edition: new Map([
    ["2023", Edition.Edition2023],
    ["2024", Edition.Edition2024],
    ["2026", Edition.Edition2026],
  ]),
};
const MAX_PACKAGE_LENGTH = 511;
const MAX_PACKAGE_PARTS = 101;

export function openUnit(path: string, { source, module, followsProtoc }: ResolvedSource, isImport: boolean): Unit {
  const { tree, diagnostics } = parse(source);
  const { displayPath } = source;
  const file = Object.assign(newFile(), { path, displayPath, module, isImport, isSyntaxSpecified: false, tree });
  const unit = new Unit(file, tree, diagnostics);
  unit.followsProtoc = followsProtoc === true;
  for (const node of tree.declarations) if (node.kind === "syntax") readSyntax(unit, node);
  if (tree.skipped.length > 0) assessDamage(unit);
  const imported = new Set<string>();
  for (const node of tree.declarations) {
    if (node.kind === "package") readPackage(unit, node);
    if (node.kind === "import") readImport(unit, node, imported);
  }
  file.features = defaultFeatures(file.edition);
  return unit;
}

function assessDamage(unit: Unit): void {
  const { skipped, tokens } = unit.tree;
  const hasStrayBrace = !bracesBalance(tokens) || skipped.some(({ first }) => tokens.kinds[first] === Token.CloseBrace);
  const lostPackage = unit.wasSkipped("package");
  if (hasStrayBrace || lostPackage || !unit.file.isSyntaxSpecified) unit.isMuted = true;
  if (unit.wasSkipped("import")) unit.hasLostImport = true;
}

function readSyntax(unit: Unit, node: SyntaxNode): void {
  const { keyword, value } = node;
  if (node.first > 0 && unit.isIntact({ first: 0, last: node.first })) {
    unit.error(
      "file-header",
      node,
      `"${keyword}" must be the file's first statement, and only one may set its syntax or edition`,
    );
  }
  if (unit.file.isSyntaxSpecified) return;
  const edition = EDITIONS[keyword].get(value.text);
  unit.file.isSyntaxSpecified = true;
  unit.file.edition = edition ?? Edition.Proto2;
  if (edition !== undefined) return;
  const other = keyword === "syntax" ? "edition" : "syntax";
  const advice = EDITIONS[other].has(value.text)
    ? `write ${other} = "${value.text}"`
    : `it can be ${[...EDITIONS[keyword].keys()].map((name) => `"${name}"`).join(" or ")}`;
  unit.error("file-header", value, `unknown ${keyword} ${JSON.stringify(value.text)}; ${advice}`);
  unit.isMuted = true;
}

function readPackage(unit: Unit, node: PackageNode): void {
  const { text } = node.name;
  if (unit.file.package !== "") {
    unit.error("file-header", node, `a file has one package, and this one is already in "${unit.file.package}"`);
  } else if (text.length > MAX_PACKAGE_LENGTH || text.split(".").length > MAX_PACKAGE_PARTS) {
    unit.error(
      "limit",
      node.name,
      `a package's name can have at most ${MAX_PACKAGE_LENGTH} characters and ${MAX_PACKAGE_PARTS} parts`,
    );
    unit.isMuted = true;
  } else {
    unit.file.package = detached(text);
  }
}

function readImport(unit: Unit, node: ImportNode, imported: Set<string>): void {
  const { file } = unit;
  const { modifier } = node;
  const path = detached(node.path.text);
  if (modifier === "option" && file.edition < Edition.Edition2024) {
    unit.error("edition-mismatch", node.first + 1, '"import option" needs edition 2024 or later');
  } else if (modifier === "weak" && file.edition >= Edition.Edition2024) {
    unit.error(
      "edition-mismatch",
      node.first + 1,
      '"import weak" is gone from edition 2024 on; use a plain import or "import option"',
    );
  } else if (
    modifier !== "option" &&
    file.edition >= Edition.Edition2024 &&
    file.imports.at(-1)?.modifier === "option"
  ) {
    unit.error("file-header", node, `the import of "${path}" must come before every "import option"`);
  }
  const problem = pathProblem(path);
  if (problem) {
    unit.error("import-path", node.path, `cannot import ${JSON.stringify(path)}: ${problem}`);
    unit.hasLostImport = true;
  } else if (imported.has(path)) {
    unit.error("duplicate-import", node, `"${path}" is already imported`);
  } else {
    imported.add(path);
    file.imports.push({ path, modifier, file: undefined, isUnused: false, node });
  }
}

function pathProblem(path: string): string | undefined {
  if (path === "") return "the path is empty";
  if (path.includes("\\")) return 'folders are separated by "/" on every system';
  if (/^(\/|[A-Za-z]:\/)/.test(path)) return "the path must be relative to the root of a module";
  if (/(^|\/)\.{0,2}(\/|$)/.test(path))
    return 'the path starts at the root of a module, and has no ".", ".." or empty parts';
  return undefined;
}
