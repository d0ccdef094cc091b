import { MAX_INT32 } from "./descriptor-enums.js";

const VERSION_SUFFIX = /\.v(\d+)(test[^.]*|(?:p(\d+))?(?:alpha|beta)(\d+)?)?$/;

/** What the last component of a package says: `v1` is stable, `v1beta1` is not, and anything else is no version. */
export function packageStability(packageName: string): "stable" | "unstable" | undefined {
  const match = VERSION_SUFFIX.exec(packageName);
  if (match === null) return undefined;
  const [, major, stage, patch, minor] = match;
  if (![major, patch, minor].every(isAbsentOrPositive)) return undefined;
  return stage === undefined ? "stable" : "unstable";
}

function isAbsentOrPositive(digits: string | undefined): boolean {
  return digits === undefined || (Number(digits) >= 1 && Number(digits) <= MAX_INT32);
}
