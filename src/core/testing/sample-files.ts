// Small files as people save them, each with its right result.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const SAMPLES = 'src/core/testing/files';

/** What a user who knows the file answers, where Baliza asks. */
const ANSWERS = {
  'centimetres-unlabelled.csv': 'Centimetres',
  'rotating-address.csv': 'The strongest at each point',
  'tag-out-of-range': '0001@1234',
};

export const EXPECTED = Object.entries(
  JSON.parse(readFileSync(join(SAMPLES, 'expected.json'), 'utf8')),
).map(([name, expected]) => [name, { ...expected, answer: ANSWERS[name] }]);

export const isFolder = (name: string) => statSync(join(SAMPLES, name)).isDirectory();

/** The bytes of a sample, or of every file in a sample folder, by path. */
export function sampleFiles(name: string) {
  if (!isFolder(name)) return { [name]: readFileSync(join(SAMPLES, name)) };
  const children = readdirSync(join(SAMPLES, name));
  return Object.assign({}, ...children.map((child) => sampleFiles(`${name}/${child}`)));
}
