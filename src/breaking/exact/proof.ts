// One type can stand in for another if the same edits, made without the rename, would break no rule.
import type { Enum, Field, Message, Schema } from "../../compiler/schema/model.js";
import { groupBy } from "../../system/util/group-by.js";
import { EXACT_CATALOG } from "../catalog.js";
import { uncovered } from "../ranges.js";
import type { Break, CurrentViews, Proof, RuleBreak } from "../rule.js";
import { breaksBetween } from "../run.js";
import { declarationsOf } from "../schema-index.js";
import type { BreakingSelection } from "../selection.js";

type Comparable = Message | Enum | Field;

interface Pair {
  readonly previous: Comparable;
  readonly current: Comparable;
  /** The pairs that must be alike for this one to be. Absent until it has been compared. */
  needs?: Pair[];
  isAlike?: boolean;
  /** The break, here or further down, that keeps them from being alike. */
  obstacle?: Break | undefined;
}

export interface Prover {
  /** Whether a break is proven to keep what the config promises. */
  isHarmless(each: RuleBreak): boolean;
  /** For a change of type that is not: a break between the two types. */
  obstacleTo(each: RuleBreak): Break | undefined;
}

/** The well-known types that have a JSON form of their own, whatever their fields. */
const OWN_JSON =
  /^google\.protobuf\.(Any|Duration|FieldMask|Timestamp|Struct|(List|Null|Bool|Bytes|Double|Float|String|U?Int(32|64))?Value)$/;

export function proverFor({ promised, named }: BreakingSelection, earlier: Schema, views: CurrentViews): Prover {
  // What the config excepts or ignores proves nothing, so the whole category judges.
  const category = { wire: "WIRE", json: "WIRE_JSON", code: "FILE" }[promised];
  const rules = EXACT_CATALOG.rules.filter(({ id, categories }) => named.has(id) || categories.v2?.includes(category));
  const pairs = new Map<string, Pair>();
  let extensions: Map<string, Field[]> | undefined;

  /** `rest` answers for two things that are not settled at a glance. */
  function proofWith(rest: (pair: Pair) => boolean): Proof {
    function areAlike(previous: Comparable | undefined, current: Comparable | undefined): boolean {
      if (promised === "code" || !previous || previous.kind !== current?.kind) return false;
      // A type that keeps its name is compared with itself anyway.
      if (previous.kind !== "field" && previous.fullName === current.fullName) return true;
      const key = `${previous.fullName} ${current.fullName}`;
      const pair = pairs.get(key) ?? { previous, current };
      pairs.set(key, pair);
      return rest(pair);
    }
    return { promised, areAlike };
  }

  /** A rule that `use` names is wanted for its own sake. */
  function isExcused({ rule, found }: RuleBreak, proof: Proof): boolean {
    return !named.has(rule.id) && found.isHarmless?.(proof) === true;
  }

  /** Compares one level, and notes the pairs below it. */
  function passesAlone(pair: Pair): boolean {
    const { previous, current } = pair;
    const needs: Pair[] = [];
    pair.needs = needs;
    const proof = proofWith((needed) => needs.push(needed) > 0);
    if (promised === "json" && [previous, current].some(({ fullName }) => OWN_JSON.test(fullName))) return false;
    if (previous.kind === "message" && current.kind === "message") {
      // A map keeps one entry for each key, and a list all of them.
      if (previous.isMapEntry !== current.isMapEntry || !keepsExtensions(previous, current, proof)) return false;
    }
    pair.obstacle = breaksBetween(rules, previous, current, views).find((each) => !isExcused(each, proof))?.found;
    return pair.obstacle === undefined;
  }

  function keepsExtensions(previous: Message, current: Message, proof: Proof): boolean {
    if (previous.extensionRanges.length === 0) return true;
    // The extensions of a message that lives on stay with it.
    if (views.wholeInput().find("message", previous.fullName)) return false;
    if (previous.extensionRanges.some((range) => uncovered(range, current.extensionRanges).length > 0)) return false;
    extensions ??= groupBy(
      earlier.files.flatMap(declarationsOf).filter((each) => each.kind === "field"),
      (each) => [each.extendeeName],
    );
    return (extensions.get(previous.fullName) ?? []).every((each) =>
      proof.areAlike(each, views.wholeInput().extensionLike({ extendeeName: current.fullName, number: each.number })),
    );
  }

  /** Types may hold each other, so a pair is alike unless one that it leads to differs. */
  function settle(root: Pair): boolean {
    const reachedFrom = new Map<Pair, Pair | undefined>([[root, undefined]]);
    for (const pair of reachedFrom.keys()) {
      if (pair.isAlike) continue;
      if (pair.isAlike === false || (!pair.needs && !passesAlone(pair))) {
        for (let each: Pair | undefined = pair; each; each = reachedFrom.get(each)) {
          each.isAlike = false;
          each.obstacle = pair.obstacle;
        }
        return false;
      }
      for (const needed of pair.needs ?? []) if (!reachedFrom.has(needed)) reachedFrom.set(needed, pair);
    }
    for (const pair of reachedFrom.keys()) pair.isAlike = true;
    return true;
  }

  function obstacleTo(each: RuleBreak): Break | undefined {
    const tried: Pair[] = [];
    isExcused(
      each,
      proofWith((pair) => tried.push(pair) > 0 && settle(pair)),
    );
    return tried.at(-1)?.obstacle;
  }

  return { isHarmless: (each) => isExcused(each, proofWith(settle)), obstacleTo };
}
