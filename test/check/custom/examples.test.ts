import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { BIN } from "../../support/process.js";

const FIXTURE = resolve("fixtures/custom-rules");
const SCHEMA = "proto/acme/shop/v1/checkout.proto";

function edited(from: string, to: string) {
  const cwd = workspace();
  cpSync(FIXTURE, cwd, { recursive: true });
  writeFileSync(join(cwd, SCHEMA), readFileSync(join(cwd, SCHEMA), "utf8").replace(from, to));
  return cwd;
}

test("the fixture passes its own rules", async () => {
  expect(await strop(["check", FIXTURE, "--against", edited("", "")])).toEqual({ exit: 0, stdout: "", stderr: "" });
});

test("a configured suffix is reported, and fixed as an unsafe rename", async () => {
  const cwd = edited("rpc Pay(", "rpc PayAsync(");
  expect((await strop(["lint", "--fix"], { cwd })).stdout).toContain(
    `${SCHEMA}:8:7:RPC "PayAsync" should not end in "Async".`,
  );
  expect((await strop(["lint", "--fix", "--unsafe-fixes"], { cwd })).exit).toBe(0);
  expect(readFileSync(join(cwd, SCHEMA), "utf8")).toContain("rpc Pay(");
});

test.each([
  [" = true", " = false", "13:27"],
  [" [(sensitive) = true]", "", "13:3"],
])("a field that loses %j breaks", async (from, to, place) => {
  expect(await strop(["breaking", "--against", FIXTURE], { cwd: edited(from, to) })).toEqual({
    exit: 100,
    stdout: `${SCHEMA}:${place}:Field "acme.shop.v1.PayRequest.card_number" is no longer marked as sensitive.\n`,
    stderr: "",
  });
});

test.each([[[]], [["--exclude-imports", "--path", SCHEMA]]])(
  "the option is read from an image built with %j",
  async (flags) => {
    const image = join(workspace(), "image.binpb");
    await strop(["build", "-o", image, ...flags], { cwd: FIXTURE });
    const { stdout } = await strop(["breaking", "--against", image], { cwd: edited("= true", "= false") });
    expect(stdout).toContain("no longer marked as sensitive");
  },
);

test("the built command runs both where the package is not installed", () => {
  const cwd = edited("= true", "= false");
  const run = (...args: string[]) =>
    execFileSync(process.execPath, [BIN, "--no-cache", ...args], { cwd, encoding: "utf8" });
  expect(run("lint")).toBe("");
  expect(() => run("breaking", "--against", FIXTURE)).toThrow(
    expect.objectContaining({ status: 100, stdout: expect.stringContaining("no longer marked") }),
  );
});

test.each(["rpc-suffix.js", "stays-sensitive.ts"])("the docs show %s as it is", (name) => {
  expect(readFileSync("docs/custom-rules.md", "utf8")).toContain(readFileSync(join(FIXTURE, "rules", name), "utf8"));
});
