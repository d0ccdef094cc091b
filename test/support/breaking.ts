import { expect } from "vitest";
import { breaking } from "../../src/breaking/breaking.js";
import { decodeImage } from "../../src/image/decode/decode.js";
import { encodeImage } from "../../src/image/encode.js";
import { checkConfig } from "./check-config.js";
import { compileFiles, underlined } from "./compile.js";

const EVERY_CATEGORY = ["FILE", "PACKAGE", "WIRE_JSON", "WIRE", "CSR"];

/** A string is the file a.proto. Every file is a target, unless some are named. */
export function sideOf(input, targets = undefined) {
  const { schema, diagnostics } = compileFiles(typeof input === "string" ? { "a.proto": input } : input, targets);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return withTargets(schema);
}

export function asImage({ schema }, options = {}) {
  return withTargets(decodeImage(encodeImage(schema, options)));
}

function withTargets(schema) {
  return { schema, targets: schema.files.filter(({ isImport }) => !isImport) };
}

/** Compares two sides with settings as `checkConfig` takes them. `uncounted` are the findings outside the verdict. */
export function compareSides(previous, current, settings = {}) {
  const { excludeImports = false, exact = false, ...rest } = settings;
  const config = checkConfig({ use: EVERY_CATEGORY, ignoreUnstablePackages: false, ...rest });
  const { findings, warnings } = breaking({ current: { ...current, config }, previous, excludeImports, exact });
  const uncounted = findings.filter(({ standing }) => standing);
  return { findings: findings.filter(({ standing }) => !standing), warnings, uncounted };
}

export function compareTexts(previous, current, settings = {}) {
  return compareSides(sideOf(previous), sideOf(current), settings);
}

/** Each finding as its rule and the text that it underlines on its first line, or its path when it has no span. */
export function flaggedBreaks(previous, current, settings = {}) {
  return compareTexts(previous, current, settings).findings.map(({ type, path, span, source }) => {
    return `${type} ${span ? underlined(source, span) : (path ?? "nowhere")}`;
  });
}

/** The old and new values that one rule reports. */
export function changes(rule, previous, current) {
  return compareTexts(previous, current, { use: [rule] }).findings.map(({ key }) => [key.before, key.after]);
}

export const proto2 = (text) => `syntax = "proto2"; package p;\n${text}`;
export const proto3 = (text) => `syntax = "proto3"; package p;\n${text}`;
export const edition = (text, year = 2023) => `edition = "${year}"; package p;\n${text}`;

/**
 * What `--exact` makes of a change, beside buf's verdict: "quiet", "harmless", "breaks" or "undecided", or the rules
 * that find what buf misses.
 */
export function verdictOn(previous, current, settings) {
  const [plain, exact] = [false, true].map((each) => compareSides(previous, current, { ...settings, exact: each }));
  const rulesOf = (findings) => [...new Set(findings.map(({ type }) => type))].join(" ");
  if (plain.findings.length > 0) return exact.findings.length > 0 ? "breaks" : "harmless";
  const missed = rulesOf(plain.uncounted.filter(({ standing }) => standing === "missedByBuf"));
  expect(rulesOf(exact.findings)).toBe(missed);
  return missed || (plain.uncounted.length > 0 ? "undecided" : "quiet");
}

/** A text is a.proto. Without a syntax of its own, a file is proto3 and of the package p. */
export function verdictOnTexts(category, before, after, settings = {}) {
  const whole = (text) => (/^(syntax|edition)/.test(text) ? text : proto3(text));
  const [previous, current] = [before, after].map((input) => {
    const files = Object.entries(typeof input === "string" ? { "a.proto": input } : input);
    return sideOf(Object.fromEntries(files.map(([path, text]) => [path, whole(text)])));
  });
  return verdictOn(previous, current, { use: [category], ...settings });
}
