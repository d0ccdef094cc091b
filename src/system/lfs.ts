/** How the file begins that Git LFS commits in place of the content. */
export const LFS_POINTER = "version https://git-lfs.github.com/spec/";

export const LFS_CAUSE =
  'this is a Git LFS pointer, not the content; run "git lfs pull" in a checkout and use that, as Strop reads no LFS server';
