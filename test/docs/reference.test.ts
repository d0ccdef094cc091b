// What can be checked of every page without running its examples, many of which need a server.
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { commandPage } from "../../scripts/command-page.mjs";
import { strop } from "../support/cli.js";
import { blocksIn, commandsIn, configNameOf, MANUAL, textOf, wordsOf } from "./pages.js";

const BLOCKS = MANUAL.flatMap((page) => blocksIn(textOf(page)).map((block) => ({ page, ...block })));

test("docs/commands.md is current (npm run docs rewrites it)", async () => {
  expect(textOf("docs/commands.md")).toBe(await commandPage());
});

test("every command that is shown exists, and takes its flags", async () => {
  const lines = BLOCKS.flatMap(commandsIn).flatMap(({ line }) => /\bstrop (?!protoc)(.*)/.exec(line)?.[1] ?? []);
  expect(lines.length).toBeGreaterThan(50);
  for (const line of lines) {
    expect(await strop([...wordsOf(line), "--help"]), line).toMatchObject({ exit: 0, stderr: "" });
  }
});

test("every config that is shown fits its schema", () => {
  const configs = BLOCKS.filter(configNameOf);
  expect(configs.length).toBeGreaterThan(10);
  const ajv = new Ajv({ allowUnionTypes: true });
  for (const config of configs) {
    const schema = `schemas/${configNameOf(config).replace(/yaml$/, "schema.json")}`;
    if (!ajv.getSchema(schema)) ajv.addSchema(JSON.parse(textOf(schema)), schema);
    expect(ajv.validate(schema, parse(config.code)) ? [] : ajv.errors, config.page).toEqual([]);
  }
});
