import { expect, test } from "vitest";
import { BREAKING_CATALOG } from "../../../src/breaking/catalog.js";
import { entriesOf } from "../../../src/config/rules/catalog.js";
import { meaningsOf, selectRules } from "../../../src/config/rules/select.js";
import { LINT_CATALOG } from "../../../src/lint/catalog.js";
import { ruleIdsInV2 } from "../../../src/rewrite/migrate/rules.js";

const reference = (id) => ({ id, place: "buf.yaml" });

function running(catalog, config) {
  return selectRules(catalog, config)
    .rules.map(({ rule, ignoredPaths }) => [rule.id, ...ignoredPaths].join(" "))
    .filter((line) => !line.startsWith("FIELD_NO_DESCRIPTOR"))
    .sort();
}

for (const catalog of [LINT_CATALOG, BREAKING_CATALOG]) {
  test.each(["v1beta1", "v1"])(`every ${catalog.kind} ID of %s selects the same rules afterwards`, (version) => {
    const base = { version, use: [], except: [], ignore: [], ignoreOnly: [] };
    for (const rule of [...meaningsOf(entriesOf(catalog, version)).keys()].map(reference)) {
      for (const keys of [{ use: [rule] }, { except: [rule] }, { ignoreOnly: [{ rule, paths: ["x"] }] }]) {
        const { use, except, ignoreOnly } = ruleIdsInV2(catalog, { ...base, ...keys });
        const migrated = {
          ...base,
          version: "v2",
          use: use.map(reference),
          except: except.map(reference),
          ignoreOnly: [...ignoreOnly].map(([id, paths]) => ({ rule: reference(id), paths })),
        };
        expect(running(catalog, migrated), JSON.stringify(keys)).toEqual(running(catalog, { ...base, ...keys }));
      }
    }
  });
}
