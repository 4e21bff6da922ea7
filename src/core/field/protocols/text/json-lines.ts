import type { DecodedReading } from '../../decoding/protocol';
import { type NamedValue, readFields } from './named-values';

const MAX_DEPTH = 3;

/** An object with no level passes its fields down to the objects and lists inside it. */
function readValue(value: unknown, inherited: NamedValue[], depth: number): DecodedReading[] {
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return [];
  const entries = Object.entries(value);
  const fields = [...inherited];
  for (const [name, child] of entries) {
    if (typeof child === 'number' || typeof child === 'string') fields.push([name, String(child)]);
  }
  return readFields(fields) ?? entries.flatMap(([, child]) => readValue(child, fields, depth + 1));
}

/** Reads a line that ends in JSON. A list inside it gives a reading for each of its entries. */
export function readJson(line: string): DecodedReading[] | null {
  const start = line.search(/\[?\{/);
  if (start < 0 || !/[}\]],?$/.test(line)) return null;
  try {
    const json = line.slice(start).replace(/,$/, '');
    const readings = readValue(JSON.parse(json), [], 0);
    return readings.length > 0 ? readings : null;
  } catch {
    return null;
  }
}
