import { expect, test } from "vitest";
import { parseReference } from "../../src/input/reference.js";

test.each([
  ["proto", { format: "dir", path: "proto" }],
  ["a.json#format=dir", { format: "dir", path: "a.json" }],
  ["a.proto", { format: "protofile", path: "a.proto", includePackageFiles: false }],
  ["a.proto#include_package_files=true", { format: "protofile", path: "a.proto", includePackageFiles: true }],
])("reads %s", (text, reference) => {
  expect(parseReference(text)).toEqual(reference);
});

test.each([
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
