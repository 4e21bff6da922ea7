// Rebuilds the database that a release stored, from its dump.
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { expect } from 'vitest';

const FIRST_STORES = ['campaigns', 'recordings', 'chunks', 'deletions'];

/** Each store's keys and values. */
export function dumpOf(format: number) {
  const file = new URL(`../format-${format}/database.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8'), (_, value) =>
    value?.$type ? globalThis[value.$type].from(value.values, (each) => each ?? NaN) : value,
  );
}

/** The database's version is the format plus one, but version 1 also holds format 1. */
export async function restoreDatabase(version: number) {
  const dump = dumpOf(Math.max(1, version - 1));
  const database = await openDB('baliza', version, {
    upgrade(empty) {
      for (const name of version === 1 ? FIRST_STORES : Object.keys(dump)) {
        const hasOwnKey = name === 'campaigns';
        const store = empty.createObjectStore(name, hasOwnKey ? { keyPath: 'id' } : {});
        for (const [key, value] of dump[name]) store.add(value, hasOwnKey ? undefined : key);
      }
    },
  });
  database.close();
}

/** Compares a campaign's recordings with a dump's, reading by reading. A later version may add fields. */
export function expectRecordings({ recordings, readings }, dump, campaignId: string) {
  const own = (store) => dump[store].filter(([key]) => key[0] === campaignId);
  const stored = own('recordings').map(([, recording]) => recording);
  expect(recordings).toMatchObject(stored.sort((a, b) => a.number - b.number));
  for (const recording of recordings) {
    const chunks = own('chunks').filter(([key]) => key[1] === recording.id);
    for (const column of ['link', 'level', 'timeMs', 'sequence', 'xM', 'yM', 'zM', 'scan']) {
      expect([...(readings.get(recording.id)?.[column] ?? [])]).toEqual(
        chunks.flatMap(([, chunk]) => [...(chunk[column] ?? [])]),
      );
    }
  }
}
