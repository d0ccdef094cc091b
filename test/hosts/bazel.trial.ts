// Runs examples/bazel without a network. Debian's bazel-* packages stand in for the modules of Bazel's registry,
// and the protoc of the npm package for the one that Bazel would compile.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { installPacked, run, succeed } from "./support.js";

const REPOSITORIES = { rules_proto: "rules/proto", rules_cc: "rules/cc", bazel_skylib: "tools/skylib" };

const OFFLINE = [
  "--noenable_bzlmod",
  "--repository_disable_download",
  "--proto_compiler=//tools:protoc",
  // Bazel itself may be installed below /tmp.
  "--noincompatible_sandbox_hermetic_tmp",
  ...Object.entries(REPOSITORIES).map(([name, path]) => `--override_repository=${name}=/usr/share/bazel/${path}`),
];

test("an edit reruns only the tests that it affects", () => {
  const cwd = workspace({ WORKSPACE: "", "tools/BUILD": 'exports_files(["protoc"])' });
  cpSync("examples/bazel", cwd, { recursive: true });
  cpSync(
    `node_modules/protoc/bin/protoc-linux-${process.arch === "x64" ? "x86_64" : "aarch_64"}`,
    join(cwd, "tools/protoc"),
  );
  installPacked(cwd);
  succeed("npx", ["strop", "build", "-o", "released.binpb", "--no-cache"], { cwd });
  const outputs = workspace();
  const shared = workspace();

  /** The tests that were run, and did not come from a cache. */
  function runTests(machine = "first") {
    const startup = ["--batch", `--output_base=${join(outputs, machine)}`];
    const { output } = run("bazel", [...startup, "test", "//...", `--disk_cache=${shared}`, ...OFFLINE], { cwd });
    const results = [...output.matchAll(/^\/\/\S+:(\w+) +(\(cached\) )?(PASSED|FAILED)/gm)];
    expect(results, output).toHaveLength(6);
    const fresh = results.filter(([, , cached]) => !cached).map(([, name, , verdict]) => `${name} ${verdict}`);
    return { fresh: fresh.sort(), output };
  }
  function edit(name: string, from: string, to: string) {
    const path = join(cwd, `acme/${name}/v1/${name}.proto`);
    writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
  }
  const passed = (...names: string[]) => names.flatMap((name) => [`${name}_breaking PASSED`, `${name}_lint PASSED`]);

  const first = runTests();
  expect(first.fresh, first.output).toEqual(passed("money", "order", "pet"));
  expect(runTests("second").fresh).toEqual([]);
  edit("money", "}", "  string note = 3;\n}");
  expect(runTests().fresh).toEqual(passed("money", "order"));
  edit("pet", "name", "Name");
  const { fresh, output } = runTests();
  expect(fresh).toEqual(["pet_breaking FAILED", "pet_lint FAILED"]);
  expect(output).toMatch(/acme\/pet\/v1\/pet\.proto:6:10:.*lower_snake_case/);
});
