const MAX_KEPT = 1024;

/** Keeps a function's answers, for the few names that a board repeats. Noise cannot fill the memory. */
export function boundedCache<Key, Value extends object | string>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const kept = new Map<Key, Value>();
  return (key) => {
    let value = kept.get(key);
    if (value === undefined) {
      if (kept.size === MAX_KEPT) kept.clear();
      kept.set(key, (value = make(key)));
    }
    return value;
  };
}
