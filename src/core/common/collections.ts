import { range } from 'd3-array';

export function getOrAdd<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}

export function byId<T extends { id: string }>(items: T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

export function patchById<T extends { id: string }>(
  items: T[],
  id: string,
  patch: Partial<NoInfer<T>>,
): T[] {
  return items.map((item) => (item.id === id ? { ...item, ...patch } : item));
}

export function compact<T>(values: (T | null | undefined)[]): T[] {
  return values.filter((value) => value !== null && value !== undefined);
}

/** At most so many items, evenly spread over the list. */
export function evenSample<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return range(most).map((index) => items[Math.floor(((index + 0.5) * items.length) / most)]!);
}

export function pairsOf<T>(items: T[]): [T, T][] {
  return items.flatMap((a, index) => items.slice(index + 1).map((b): [T, T] => [a, b]));
}

/** Works a value out once for each object that it is asked about. */
export function memoizeWeak<Key extends object, Value>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}
