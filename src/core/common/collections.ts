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

/** A systematic sample: up to `maxCount` items, evenly spread over the list. */
export function evenSample<T>(items: T[], maxCount: number): T[] {
  if (items.length <= maxCount) return items;
  const indices = range(maxCount).map((interval) =>
    Math.floor(((interval + 0.5) * items.length) / maxCount),
  );
  return indices.map((index) => items[index]!);
}

export function pairsOf<T>(items: T[]): [T, T][] {
  return items.flatMap((a, index) => items.slice(index + 1).map((b): [T, T] => [a, b]));
}

/** Caches a function by the identity of its argument, for as long as that object lives. */
export function memoizeWeak<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key)!;
  };
}
