const MAX_ENTRIES = 1024;

/**
 * Memoises a function of the few names that a board repeats. The cache is emptied when it is full,
 * so that noise cannot fill the memory.
 */
export function boundedCache<Key, Value extends object | string>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) {
      if (cache.size === MAX_ENTRIES) cache.clear();
      value = compute(key);
      cache.set(key, value);
    }
    return value;
  };
}
