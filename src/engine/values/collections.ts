/** Adds an item to the list that a map holds under a key. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The items under each key, in their order. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const lists = new Map<Key, Item[]>();
  for (const item of items) addTo(lists, keyOf(item), item);
  return lists;
}

/** How many items stand before the first that fails `holds`, in a list where all that pass come first. */
export function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sorted items, parted wherever one is more than `gap` beyond the one before. */
export function runsOf<Item>(items: readonly Item[], placeOf: (item: Item) => number, gap: number): Item[][] {
  const runs: Item[][] = [];
  let last = -Infinity;
  for (const item of items) {
    if (placeOf(item) - last > gap) runs.push([]);
    runs.at(-1)?.push(item);
    last = placeOf(item);
  }
  return runs;
}

/** A copy with more fields. In Node 20, `{ ...item, more }` gives each copy a hidden class of its own, of about 400 bytes. */
export const extended = <Item extends object, More extends object>(item: Item, more: More): Item & More =>
  Object.assign({}, item, more);

/** Works something out when it is first asked for. */
export function once<Result>(make: () => Result): () => Result {
  let made: { readonly result: Result } | undefined;
  return () => (made ??= { result: make() }).result;
}

/** Works something out once for each subject, and keeps it for as long as that lives. */
export function oncePer<Subject extends object, Result>(
  work: (subject: Subject) => Result,
): (subject: Subject) => Result {
  const known = new WeakMap<Subject, Result>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, work(subject));
    return known.get(subject) as Result;
  };
}
