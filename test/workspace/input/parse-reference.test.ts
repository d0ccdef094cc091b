import { expect, test } from "vitest";
import { parseReference } from "../../../src/workspace/input/parse-reference.js";

test.each([
  ["proto", { format: "dir", path: "proto" }],
  ["a.json#format=dir", { format: "dir", path: "a.json" }],
  ["a.proto", { format: "protofile", path: "a.proto", includePackageFiles: false }],
  ["a.proto#include_package_files=true", { format: "protofile", path: "a.proto", includePackageFiles: true }],
])("reads %s", (text, reference) => {
  expect(parseReference(text)).toEqual(reference);
});

test.each([
  ["-", { format: "image", encoding: "binpb", path: "-", compression: "none" }],
  ["/dev/stdin#format=json", { encoding: "json", path: "-" }],
  ["a.bin.gz", { encoding: "binpb", compression: "gzip" }],
  ["file://a.txtpb.zst", { encoding: "txtpb", compression: "zstd", path: "a.txtpb.zst" }],
  ["a#format=jsongz", { encoding: "json", compression: "gzip" }],
  ["a#format=targz", { format: "tar", compression: "gzip" }],
  ["a.tgz#compression=none,strip_components=2", { format: "tar", compression: "none", stripComponents: 2 }],
  ["https://a.test/a.zip?v=1.0#subdir=./p/", { format: "zip", subdir: "p" }],
  [".git#tag=v1", { format: "git", commitOrTag: "v1", depth: 1, subdir: "." }],
  ["ssh://git@a.test/a.git#branch=b,ref=HEAD~1", { branch: "b", ref: "HEAD~1", depth: 50 }],
  ["a#format=git,depth=3,recurse_submodules=true,filter=blob:none", { depth: 3, recurseSubmodules: true }],
])("reads %s", (text, reference) => {
  expect(parseReference(text)).toMatchObject(reference);
});

test.each(["https://me:secret@a.test/a", "https://me:a#secret@a.test/a.zip", "https://me:a#secret=b@a.test/a.zip"])(
  "refuses %s without repeating the password",
  (text) => {
    expect(() => parseReference(text)).toThrow(/^cannot use the input "https:\/\/a\.test\/a(?!.*secret)/);
  },
);

test.each([
  ["a.gz", "does not say what is compressed"],
  ["a#format=tarr", 'did you mean "tar"?'],
  ["a.zip#compression=gzip", "does not apply to the format zip"],
  ["a#subdir=p", "does not apply to the format dir"],
  ["a.tar#subdir=../p", "stays inside the input"],
  ["a.git#depth=0", "1 or more"],
  ["a.git#tag=a,ref=b", '"ref" cannot go with'],
  ["-#format=git", "cannot be read from standard input"],
  ["ftp://a.test/a.tar", "cannot be read over ftp"],
  ["#format=dir", "it has no path"],
  ["a#", "must read key=value"],
  ["a#b#c", 'more than one "#"'],
  ["a#fromat=dir", 'unknown option "fromat"; did you mean "format"?'],
  ["a#format=dir,format=dir", "is given twice"],
  ["a.proto#include_package_files=1", "must be true or false"],
  [".git#branch=main,tag=v1", "only one of"],
])("refuses %s", (text, message) => {
  expect(() => parseReference(text)).toThrow(message);
});
