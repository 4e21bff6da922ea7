// Searching and sorting the rows of a long table.

export type SortValue = string | number | null | undefined;

/** Puts AP2 before AP10. */
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** The items whose text holds every word of the query, in any case. */
export function itemsMatching<Item>(
  items: Item[],
  query: string,
  textOf: (item: Item) => string,
): Item[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return items;
  return items.filter((item) => {
    const text = textOf(item).toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function compareValues(a: string | number, b: string | number): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return NATURAL_ORDER.compare(String(a), String(b));
}

/** Items with no value come last, in either direction. */
export function sortedItems<Item>(
  items: Item[],
  valueOf: (item: Item) => SortValue,
  descending: boolean,
): Item[] {
  const valued: { item: Item; value: string | number }[] = [];
  const blank: Item[] = [];
  for (const item of items) {
    const value = valueOf(item) ?? '';
    if (value === '' || Number.isNaN(value)) blank.push(item);
    else valued.push({ item, value });
  }
  const sign = descending ? -1 : 1;
  valued.sort((a, b) => sign * compareValues(a.value, b.value));
  return [...valued.map(({ item }) => item), ...blank];
}
