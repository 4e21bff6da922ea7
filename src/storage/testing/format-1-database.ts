// Rebuilds the database that the first release stored, from its dump.
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';

const DUMP_FILE = new URL('../format-1/database.json', import.meta.url);
export const DUMP = JSON.parse(readFileSync(DUMP_FILE, 'utf8'), (_, value) =>
  value?.$type ? globalThis[value.$type].from(value.values, (each) => each ?? NaN) : value,
);

const STORES = {
  1: ['campaigns', 'recordings', 'chunks', 'deletions'],
  2: ['campaigns', 'recordings', 'chunks', 'deletions', 'staged', 'exports'],
};

export async function restoreDatabase(version) {
  const database = await openDB('baliza', version, {
    upgrade(empty) {
      for (const name of STORES[version]) {
        const hasOwnKey = name === 'campaigns';
        const store = empty.createObjectStore(name, hasOwnKey ? { keyPath: 'id' } : {});
        for (const [key, value] of DUMP[name]) store.add(value, hasOwnKey ? undefined : key);
      }
    },
  });
  database.close();
}
