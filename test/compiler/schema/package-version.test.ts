import { expect, test } from "vitest";
import { packageStability } from "../../../src/compiler/schema/package-version.js";

test.each(["v1", "v01", "v2147483647"])("%s is stable", (version) => {
  expect(packageStability(`a.${version}`)).toBe("stable");
});

test.each(["v1alpha", "v1beta2", "v1p1alpha", "v1p2beta3", "v1test", "v1test_alpha"])("%s is unstable", (version) => {
  expect(packageStability(`a.${version}`)).toBe("unstable");
});

test.each(
  "v1 a a.v1.b a.v a.v0 a.V1 a.v1a a.v1p1 a.v1alpha0 a.v1p0beta1 a.v1p1test a.v1alpha1test a.v2147483648".split(" "),
)("%s has no version", (name) => {
  expect(packageStability(name)).toBeUndefined();
});
