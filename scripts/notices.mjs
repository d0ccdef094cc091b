// The licences of everything that the bundle holds a copy of.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./paths.mjs";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const COPYRIGHT_HEADER = /^(?:\/\/.*\n)*\/\/ Copyright.*\n(?:\/\/.*\n)+/;

/** `inputs` are the bundled files, relative to the root, with forward slashes. */
export function writeNotices(inputs) {
  // ajv is not bundled, but it writes the config validators.
  const filesByPackage = new Map([["node_modules/ajv", []]]);
  for (const input of inputs) {
    const folder = PACKAGE_FOLDER.exec(input)?.[0];
    if (folder) filesByPackage.set(folder, [...(filesByPackage.get(folder) ?? []), input]);
  }
  const sections = new Set([...filesByPackage].map(([folder, files]) => packageNotice(folder, files)).sort());
  const wellKnownType = "node_modules/protoc/include/google/protobuf/any.proto";
  sections.add(
    `The well-known types (google/protobuf/*.proto) of Protocol Buffers\n\n${copyrightHeader(wellKnownType)}`,
  );
  // Compiled into @hpcc-js/wasm-zstd, which does not carry its licence.
  sections.add(`Zstandard\n\n${read("scripts/licences/zstd.txt").trim()}`);
  const text = ["Strop includes the following works.", ...sections].join(`\n\n${"=".repeat(80)}\n\n`);
  writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), `${text}\n`);
}

function packageNotice(folder, files) {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  const licences = readdirSync(resolve(root, folder)).filter((file) => LICENCE_FILE.test(file));
  // Some packages carry their licence only at the top of each file.
  const texts = new Set([...licences.map((file) => read(`${folder}/${file}`).trim()), ...files.map(copyrightHeader)]);
  texts.delete("");
  if (texts.size === 0) throw new Error(`${name} is bundled, but has no licence text to ship with it`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

function copyrightHeader(path) {
  return (COPYRIGHT_HEADER.exec(read(path))?.[0] ?? "").replace(/^\/\/ ?/gm, "").trim();
}

function read(path) {
  return readFileSync(resolve(root, path), "utf8");
}
