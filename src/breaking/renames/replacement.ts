import { keyNameOf } from "../../compiler/findings/report.js";
import type { Enum, EnumValue, Field, File, Message, Method, Service } from "../../compiler/schema/model.js";

export interface Package {
  readonly kind: "package";
  readonly name: string;
}

export type Replaceable = Package | File | Message | Enum | Service | Method | Field | EnumValue;

/** An element that the walk pairs with nothing, because its name, path or number changed. */
export interface Replacement {
  readonly previous: Replaceable;
  /** Absent when only likeness can tell what it became, if anything. */
  readonly current?: Replaceable | undefined;
}

/** For a field or an RPC that names another message or enum than it did. */
export function replacedType(
  previous: Message | Enum | undefined,
  current: Message | Enum | undefined,
): Replacement | undefined {
  const isReplaced = previous && previous.kind === current?.kind && previous.fullName !== current.fullName;
  return isReplaced ? { previous, current } : undefined;
}

/** Baselines store this. */
export function successorName(successor: Replaceable): string {
  if (successor.kind === "package") return successor.name;
  return "number" in successor ? `${keyNameOf(successor)} number ${successor.number}` : keyNameOf(successor);
}

/** The full name that something in the scope `from` has once that is `to`. The empty scope is the root. */
export function movedName(fullName: string, from: string, to: string): string | undefined {
  if (fullName === from) return to;
  if (from !== "" && !fullName.startsWith(`${from}.`)) return undefined;
  const inner = from === "" ? fullName : fullName.slice(from.length + 1);
  return to === "" ? inner : `${to}.${inner}`;
}
