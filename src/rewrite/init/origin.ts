// Tells from where a schema lies whose it is.
import { realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { slashedPath } from "../../system/disk-paths.js";
import type { OpenOptions } from "../../system/open-options.js";
import { cleanPath, upwards } from "../../system/paths.js";
import { ignoredBelow } from "./ignored.js";

/** Best first. The first two are taken as they are found, and the others only when they are imported. */
export const ORIGINS = ["own", "sample", "third-party", "configured", "output", "ignored", "installed"] as const;
export type Origin = (typeof ORIGINS)[number];

export interface Provenance {
  readonly origin: Origin;
  /** The highest folder that has this origin. */
  readonly area: string;
}

export type ProvenanceOf = (path: string, packageName: string) => Provenance;

const OUTPUT = /^(\..+|_?build|target|dist|out|gen|generated|bin|obj|venv|site-packages|cmake-build-.+)$/;
const THIRD_PARTY = /^(vendor|(third|3rd)[-_]?party|external|_?deps|Pods)$/i;
const EXAMPLES = /^(examples?|samples?)$/i;
const TESTS = /^_*(tests?|test[-_]?data|fixtures?)_*$/i;

/** Such files are not in a fresh checkout, or are not the user's to change. */
export function isTransient(origin: Origin): boolean {
  return origin === "output" || origin === "ignored" || origin === "installed";
}

/** `top` is absolute and has no symlink in it. `configured` are the folders below it that have a config. */
export async function provenanceTest(
  top: string,
  configured: readonly string[],
  options: OpenOptions,
): Promise<ProvenanceOf> {
  const ignored = await ignoredBelow(top, options);
  return (path, packageName) => {
    const folder = posix.dirname(path);
    const isFileIgnored = ignored.has(path);
    // A folder such as acme/build/v1 is named after a package, whatever else its name may mean.
    const isNamed = (place: string, pattern: RegExp): boolean =>
      pattern.test(posix.basename(place)) && !packageName.split(".").includes(posix.basename(place));
    const tests: readonly [Origin, (place: string) => boolean][] = [
      ["ignored", (place): boolean => ignored.has(place) || (isFileIgnored && place === folder)],
      ["output", (place): boolean => isNamed(place, OUTPUT) || isSecondName(top, place)],
      ["third-party", (place): boolean => isNamed(place, THIRD_PARTY) || /(^|\/)google\/protobuf$/.test(place)],
      ["configured", (place): boolean => configured.includes(place)],
      ["sample", (place): boolean => isNamed(place, EXAMPLES) || TESTS.test(posix.basename(place))],
    ];
    for (const [origin, test] of tests) {
      const area = [...upwards(folder)].findLast(test);
      if (area !== undefined) return { origin, area };
    }
    return { origin: "own", area: folder };
  };
}

/** Whether a symlink leads to this folder from another place below the top. */
function isSecondName(top: string, folder: string): boolean {
  const real = cleanPath(slashedPath(top, realpathSync(join(top, folder))) || ".");
  return real !== undefined && real !== folder;
}
