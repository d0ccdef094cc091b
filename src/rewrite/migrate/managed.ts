// Writes the managed mode of v1 and v1beta1 as v2's lists of rules.
import type { ManagedConfig, ManagedRule, OverrideRule } from "../../config/gen/gen-config.js";
import { type Move, unlessEmpty } from "./render.js";

/** `key` is the section's name in the old file. */
export function migrateManaged(config: ManagedConfig, key: string): { managed: object | undefined; moves: Move[] } {
  const moves = (["override", "disable"] as const).flatMap((list) =>
    // A comment on a key that became several rules goes with the first.
    config[list].flatMap(({ origin = [] }, index) =>
      origin.map((_, depth) => ({ from: [key, ...origin.slice(0, depth + 1)], to: ["managed", list, index] })),
    ),
  );
  const managed = {
    enabled: config.enabled || undefined,
    disable: unlessEmpty(config.disable.map(ruleKeys)),
    override: unlessEmpty(config.override.map(ruleKeys)),
  };
  return {
    managed: Object.values(managed).some(Boolean) ? managed : undefined,
    moves: [{ from: [key], to: ["managed"] }, ...moves],
  };
}

function ruleKeys(rule: ManagedRule | OverrideRule): object {
  const { option, module, path } = rule;
  return { file_option: option, module, path, value: "value" in rule ? rule.value : undefined };
}
