// An image as an input. It has no config of its own, so --config or the current folder's buf.yaml governs it.

import type { Schema } from "../../compiler/schema/model.js";
import { defaultConfig, readBufYaml } from "../../config/buf-yaml.js";
import { configFromFlag } from "../../config/config-flag.js";
import { deserializeImage } from "../../image/decode/deserialize.js";
import { narrowImage } from "../../image/decode/select.js";
import { Failure } from "../../system/failure.js";
import { LFS_CAUSE, LFS_POINTER } from "../../system/lfs.js";
import { cleanPath, joinPath } from "../../system/paths.js";
import { ConfigFiles } from "../config-files.js";
import { readBytes } from "../input/bytes.js";
import { type ImageReference, nameOf } from "../input/reference.js";
import type { LocalModule, Workspace } from "../workspace.js";
import { openInput } from "./input.js";
import type { LoadOptions } from "./workspace.js";

/** What messages call an image that came from no file. */
export const GIVEN_IMAGE = "the given image";

/** The image's files that --path and --exclude-path leave. At least one is a target. */
export async function readImage(image: ImageReference | Schema, options: LoadOptions): Promise<Schema> {
  const name = "files" in image ? GIVEN_IMAGE : nameOf(image);
  const paths = importPaths("--path", options.paths);
  const excludePaths = importPaths("--exclude-path", options.excludePaths);
  const both = paths.find((path) => excludePaths.includes(path));
  if (both !== undefined) throw new Failure(`--exclude-path "${both}" leaves nothing of --path "${both}"`);
  const whole = "files" in image ? image : await decodeImage(image, options);
  const schema = narrowImage(whole, paths, excludePaths);
  if (schema.files.some(({ isImport }) => !isImport)) return schema;
  if (schema === whole) throw new Failure(`${name}: the image holds only imports; it may be cut off`);
  throw new Failure(`${name}: --path and --exclude-path leave no files; in an image they are import paths`);
}

async function decodeImage(image: ImageReference, options: LoadOptions): Promise<Schema> {
  const bytes = await readBytes(image, options);
  if (Buffer.from(bytes.subarray(0, LFS_POINTER.length)).toString() === LFS_POINTER)
    throw new Failure(`${nameOf(image)}: ${LFS_CAUSE}`);
  return deserializeImage(bytes, image.encoding, nameOf(image), options.warn);
}

/** The current folder, as a workspace of one module that has settings but no source files. */
export async function imageWorkspace(options: LoadOptions): Promise<Workspace> {
  const input = await openInput(".", options);
  const { folder, tree, display } = input;
  const bufConfig = options.config
    ? readBufYaml(configFromFlag(options.configFlag ?? "--config", options.config, options.cwd))
    : (new ConfigFiles(input).bufYaml(folder) ?? defaultConfig());
  const files = { roots: [], includes: [], excludes: [] };
  const config = { path: ".", name: undefined, ...files, ...bufConfig.topLevel };
  const module: LocalModule = { tree, identity: undefined, ...files, display, folder, config, bufConfig };
  const selection = {
    paths: importPaths("--path", options.paths).map((path) => joinPath(folder, path)),
    excludePaths: importPaths("--exclude-path", options.excludePaths).map((path) => joinPath(folder, path)),
  };
  return {
    input,
    root: folder,
    modules: [module],
    deps: [],
    dependencies: [],
    settings: new ConfigFiles(input).stropYaml(folder),
    selection,
  };
}

function importPaths(flag: string, values: readonly string[] = []): string[] {
  return values.filter(Boolean).map((value) => {
    const path = cleanPath(value);
    if (path === undefined || path === ".") throw new Failure(`${flag} "${value}" must be a path inside the image`);
    return path;
  });
}
