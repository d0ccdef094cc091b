import { groupBy } from "../system/util/group-by.js";
import { damaged } from "./client.js";
import { BATCH_LIMIT } from "./module-api.js";

interface InRegistry {
  readonly registry: string;
}

/** Splits the items into what one request to one registry may hold. */
export function batchesOf<Item extends InRegistry>(items: readonly Item[]): [registry: string, batch: Item[]][] {
  return [...groupBy(items, ({ registry }) => [registry])].flatMap(([registry, group]) =>
    Array.from({ length: Math.ceil(group.length / BATCH_LIMIT) }, (_, index): [string, Item[]] => [
      registry,
      group.slice(index * BATCH_LIMIT, (index + 1) * BATCH_LIMIT),
    ]),
  );
}

/** Each item with its answer, in the items' order, from a call that answers in the order it is asked. */
export async function askInBatches<Item extends InRegistry, Answer>(
  items: readonly Item[],
  ask: (registry: string, batch: readonly Item[]) => Promise<readonly Answer[]>,
): Promise<[Item, Answer][]> {
  const answers = new Map<Item, Answer | undefined>();
  for (const [registry, batch] of batchesOf(items)) {
    const given = await ask(registry, batch);
    for (const [index, item] of batch.entries()) answers.set(item, given[index]);
  }
  return items.map((item) => {
    const answer = answers.get(item);
    if (answer === undefined) throw damaged(item.registry);
    return [item, answer];
  });
}
