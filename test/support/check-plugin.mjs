// A check plugin that does what a JSON script says: node check-plugin.mjs SCRIPT ARGUMENTS...
// It shares no code with Strop, so that a mistake in a field number cannot cancel out.
import { appendFileSync, readFileSync } from "node:fs";
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";

const [scriptPath, ...args] = process.argv.slice(2);
const script = JSON.parse(readFileSync(scriptPath, "utf8"));
const [action] = args;
const METHODS = { check: "Check", "list-rules": "ListRules", "list-categories": "ListCategories" };

/** From `[number, value]` pairs. A list repeats the field. */
function encode(...fields) {
  const writer = new BinaryWriter();
  for (const [number, values = []] of fields) {
    for (const value of [values].flat()) {
      if (typeof value === "string") writer.tag(number, 2).string(value);
      else if (value instanceof Uint8Array) writer.tag(number, 2).bytes(value);
      else writer.tag(number, 0).int32(Number(value));
    }
  }
  return writer.finish();
}

/** The values of each field, by its number. */
function decode(bytes = new Uint8Array()) {
  const fields = new Proxy({}, { get: (known, number) => (known[number] ??= []) });
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len; ) {
    const [number, type] = reader.tag();
    fields[number].push(type === 0 ? reader.int64() : type === 1 ? reader.double() : Buffer.from(reader.bytes()));
  }
  return fields;
}

function describeFile(bytes) {
  const file = decode(bytes);
  return {
    name: String(decode(file[1][0])[1][0]),
    isImport: Boolean(file[2][0]),
    isSyntaxUnspecified: Boolean(file[3][0]),
    unused: file[4].flatMap((each) => (typeof each === "bigint" ? Number(each) : [...each])),
  };
}

function describeValue(bytes) {
  const value = decode(bytes);
  if (value[6][0]) return decode(value[6][0])[1].map(describeValue);
  const number = [1, 2, 3, 4, 5].find((each) => value[each].length > 0);
  return `${["bool", "int64", "double", "string", "bytes"][number - 1]} ${value[number]?.[0]}`;
}

function check(request) {
  const [files, against] = [request[1].map(describeFile), request[2].map(describeFile)];
  const options = Object.fromEntries(request[3].map(decode).map((each) => [each[1][0], describeValue(each[2][0])]));
  const ruleIds = request[4].map(String);
  const descriptors = script.logsBytes && [...request[1], ...request[2]].map((each) => each.toString("base64"));
  if (script.log) appendFileSync(script.log, `${JSON.stringify({ files, against, options, ruleIds, descriptors })}\n`);
  const isIn = (list, at) => !at || list.some(({ name }) => name === at[0]);
  const location = (at) => at && encode([1, at[0]], [2, at.slice(1)]);
  const annotations = (script.annotations ?? [])
    .filter(({ id, at, was, always }) => always || (ruleIds.includes(id) && isIn(files, at) && isIn(against, was)))
    .map(({ id, message, at, was }) => encode([1, id], [2, message], [3, location(at)], [4, location(was)]));
  return encode([1, annotations]);
}

function page(request, items) {
  const start = Number(String(request[2][0] ?? 0));
  const end = start + (script.pageSize ?? items.length);
  return encode([1, end < items.length ? String(end) : []], [2, items.slice(start, end)]);
}

function rule({ id, categories, isDefault, purpose = `Checks ${id}.`, type = 1, replacedBy }) {
  return encode([1, id], [2, categories], [3, isDefault], [4, purpose], [5, type], [6, !!replacedBy], [7, replacedBy]);
}

function category({ id, replacedBy }) {
  return encode([1, id], [2, `Holds ${id}.`], [3, !!replacedBy], [4, replacedBy]);
}

function answer() {
  if (action === "--protocol") return "1\n";
  const offered = Object.entries(METHODS).filter(([word]) => word !== script.lacks);
  const path = (method) => `/buf.plugin.check.v1.CheckService/${method}`;
  const words = (word) => (script.hasNoWords ? [] : word);
  if (action === "--spec") return encode([1, offered.map(([word, name]) => encode([1, path(name)], [2, words(word)]))]);
  const method = METHODS[action] ?? action.split("/").at(-1);
  const request = decode(decode(decode(readFileSync(0))[1][0])[2][0]);
  if (method === "Check" && script.error) return encode([2, encode([1, 3], [2, script.error])]);
  const items = method === "ListRules" ? script.rules.map(rule) : (script.categories ?? []).map(category);
  const value = method === "Check" ? check(request) : page(request, items);
  return encode([1, encode([1, `type.googleapis.com/buf.plugin.check.v1.${method}Response`], [2, value])]);
}

const fault = script.faults?.[action] ?? {};
if (script.calls) appendFileSync(script.calls, `${args.join(" ")}\n`);
process.stderr.write(fault.stderr ?? "");
if (fault.hangs) setTimeout(() => {}, 60_000);
else process.stdout.write(fault.stdout ?? answer());
process.exitCode = fault.exit ?? 0;
