import { joinPath } from "../system/paths.js";

export const VENDOR_FOLDER = "strop_vendor";

const IN_VENDOR_FOLDER = new RegExp(`(^|/)${VENDOR_FOLDER}(/|$)`);

/** By name alone: a file that a hook passes from there finds no config to say whose it is. */
export function isVendored(path: string): boolean {
  return IN_VENDOR_FOLDER.test(path);
}

/** The file that makes the folder count, for a workspace with this root. */
export function vendorIndexPath(root: string): string {
  return joinPath(root, `${VENDOR_FOLDER}/strop.vendor.yaml`);
}
