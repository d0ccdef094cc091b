// A fixed workspace has the image of the one that its author would have written with the new names.
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { seededPicker } from "../../support/seeded.js";
import { ANNOTATIONS, bufYaml, UNSAFE } from "./support.js";

const RULES =
  "MESSAGE_PASCAL_CASE, ENUM_PASCAL_CASE, FIELD_LOWER_SNAKE_CASE, ENUM_VALUE_UPPER_SNAKE_CASE, RPC_PASCAL_CASE, " +
  "PACKAGE_LOWER_SNAKE_CASE, FILE_LOWER_SNAKE_CASE, IMPORT_USED";
const SEEDS = 8;

/** Few names, so that they collide and shadow one another. */
const NAMES = {
  package: ["acme", "Acme", "acme.Shop", "acme.shop", "shopFloor"],
  type: ["item", "Item", "line_item", "LineItem", "order_", "Shop"],
  field: ["fooBar", "foo_bar", "userID", "Note", "In", "item"],
  value: ["red", "RED", "darkBlue", "Green"],
};

/**
 * A random workspace, as a function from names to files. It makes the same choices whatever the names, and refers to
 * types by their full names only if `spelling` is "full". An element is known by a key that holds no name.
 */
function render(seed, nameOf, spelling) {
  const pick = seededPicker(seed);
  const oneOf = (items) => items[pick(items.length)];
  const some = (items, most) => {
    const rest = [...items];
    return Array.from({ length: 1 + pick(most) }, () => rest.splice(pick(rest.length), 1)[0]);
  };
  const taken = new Set();
  const free = (scope, names) =>
    names.filter((name) => !taken.has(`${scope} ${name}`) && taken.add(`${scope} ${name}`));
  /** Cuts a string anywhere, or escapes a letter of it. */
  const quoted = (text) => {
    const [at, how] = [1 + (pick(200) % (text.length - 1)), pick(3)];
    if (how === 0) return `"${text.slice(0, at)}" /* cut */ "${text.slice(at)}"`;
    return `"${how === 1 ? `${text.slice(0, at)}\\${text.charCodeAt(at).toString(8).padStart(3, "0")}${text.slice(at + 1)}` : text}"`;
  };
  const [files, messages, enums] = [{}, [], []];

  for (const [index, firstName] of ["LineItems", "orders", "shopFloor"].entries()) {
    const firstPackage = oneOf(NAMES.package);
    const pkg = nameOf(`${index} package`, firstPackage);
    const path = nameOf(`${index} path`, `${index}/${firstName}.proto`);
    const imports = new Set(["buf/validate/validate.proto", "google/api.proto", "google/operations.proto"]);
    const fullName = (type) => {
      if (type.path !== path) imports.add(type.path);
      return type.fullName;
    };
    const reference = (type, scope) => {
      const isShort = pick(2) === 0 && spelling !== "full" && type.scope === scope;
      return isShort ? type.name : `.${fullName(type)}`;
    };

    function message(key, first, scope, depth) {
      const name = nameOf(key, first);
      const self = { name, scope, path, fullName: `${scope}.${name}`, fields: [] };
      const nested = (depth < 1 && pick(2) ? some(NAMES.type.slice(1), 2) : []).map((each, at) =>
        message(`${key} m${at}`, each, self.fullName, depth + 1),
      );
      messages.push(self);
      const fields = some(NAMES.field, 3).map((each, at) => {
        const field = { name: nameOf(`${key} f${at}`, each), type: pick(2) ? oneOf(messages) : undefined };
        self.fields.push(field);
        const type = field.type ? reference(field.type, self.fullName) : "string";
        return `optional ${type} ${field.name} = ${at + 1} [json_name = "f${at}"];`;
      });
      const [field, known, decoy] = [oneOf(self.fields), oneOf(enums), oneOf(NAMES.field)];
      const inner = field.type ? oneOf(field.type.fields) : undefined;
      const expression = oneOf([
        () => `has(this . ${field.name}) && 'this.${decoy}' != ''`,
        () => `[this].all(x, has(x.${field.name}${inner ? `.${inner.name}` : ""}))`,
        () => `{'${decoy}': this}.${decoy}.${field.name} == dyn(this).${field.name}`,
        () => `this == ${self.fullName}{${field.name}: this.${field.name}}`,
        () => `${fullName(known)}.${oneOf(known.values)} == 0`,
      ])();
      return `message ${name} { ${nested.join(" ")} ${fields.join(" ")}
        option (buf.validate.message).cel_expression = ${quoted(expression)};
        option (google.api.resource).name_field = ${quoted(field.name)}; }`;
    }

    const values = free(firstPackage, [...some(NAMES.value, 2), `last${index}`]).map((each, at) =>
      nameOf(`${index} v${at}`, each),
    );
    const enumName = nameOf(`${index} e`, `kind_${index}`);
    enums.push({ path, fullName: `${pkg}.${enumName}`, values });
    const types = free(firstPackage, [...some(NAMES.type.slice(0, -1), 2), `own${index}`]);
    const body = types.map((each, at) => message(`${index} m${at}`, each, pkg, 0));
    const [input, result] = [oneOf(messages), oneOf(messages)];
    const service = `service S${index} { rpc ${nameOf(`${index} rpc`, "get")}(${reference(input, pkg)}) returns (.${fullName(input)}) {
      option (google.api.http) = { get: ${quoted(`/fooBar/{${oneOf(input.fields).name}=*}`)} };
      option (google.longrunning.operation_info).response_type = ${quoted(fullName(result))}; } }`;
    // The one import that nothing needs.
    if (pick(2) && spelling !== "full") imports.add("google/protobuf/empty.proto");
    files[path] = `syntax = "proto2"; package ${pkg}; ${[...imports]
      .sort()
      .map((each) => `import "${each}";`)
      .join("\n")}
      enum ${enumName} { ${values.map((each, at) => `${each} = ${at};`).join(" ")} }
      ${body.join("\n")} ${service}`;
  }
  return { ...ANNOTATIONS, "buf.yaml": bufYaml(RULES, "  ignore: [buf, google]\n"), ...files };
}

async function imageOf(cwd) {
  const args = ["build", "--exclude-source-info", "--as-file-descriptor-set", "-o", "-#format=json"];
  const { exit, stdout, stderr } = await strop(args, { cwd });
  expect([exit, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout).file.filter(({ name }) => /^\d/.test(name));
}

/** What each element is called in an image, by the keys of `render`. */
function namesIn(image) {
  const names = new Map();
  function addMessages(key, messages = []) {
    for (const [at, { name, field, nestedType }] of messages.entries()) {
      names.set(`${key} m${at}`, name);
      for (const [index, each] of field.entries()) names.set(`${key} m${at} f${index}`, each.name);
      addMessages(`${key} m${at}`, nestedType);
    }
  }
  for (const file of image) {
    const [key] = file.name;
    names.set(`${key} path`, file.name).set(`${key} package`, file.package).set(`${key} e`, file.enumType[0].name);
    names.set(`${key} rpc`, file.service[0].method[0].name);
    for (const [at, { name }] of file.enumType[0].value.entries()) names.set(`${key} v${at}`, name);
    addMessages(key, file.messageType);
  }
  return names;
}

/** The order of imports follows their names here, and stays as it was in a fixed file. */
const comparable = (image) =>
  image
    .map((file) => ({ ...file, dependency: file.dependency.toSorted() }))
    .sort((a, b) => a.name.localeCompare(b.name));

test.each(Array.from({ length: SEEDS }, (_, index) => index + 1))("seed %i", async (seed) => {
  const cwd = workspace(render(seed, (_, name) => name, "mixed"));
  const before = namesIn(await imageOf(cwd));
  const { stderr } = await strop(["lint", ...UNSAFE], { cwd });
  const fixed = await imageOf(cwd);
  const names = namesIn(fixed);
  const expected = await imageOf(workspace(render(seed, (key) => names.get(key), "full")));
  expect(comparable(fixed), stderr).toEqual(comparable(expected));

  // Each element that has a new name is listed once, and a package once for all its files.
  const changed = [...before].filter(([key, name]) => names.get(key) !== name);
  const listed = new Set(changed.map(([key, name]) => (key.endsWith("package") ? `package ${name}` : key)));
  expect(listed.size).toBeGreaterThan(5);
  expect(stderr.match(/^Renamed /gm)).toHaveLength(listed.size);
});
