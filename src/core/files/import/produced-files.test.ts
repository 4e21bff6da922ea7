// Files that other programs wrote. src/core/testing/produced/README.md says what each holds.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { heardIn, imported, refusal } from '../../testing/campaigns';

const FOLDER = 'src/core/testing/produced';
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const namesLike = (pattern) => readdirSync(FOLDER).filter((name) => pattern.test(name));

it.each(namesLike(/\.(csv|json|xlsx)$/))('reads the six levels of %s', async (name) => {
  const heard = heardIn(await imported({ [name]: bytesOf(name) }));
  expect(heard.map((text) => text.replace(/ .* /, ' m: '))).toEqual([
    '1 m: -41',
    '1 m: -43',
    '2.5 m: -50',
    '2.5 m: -52',
    '8 m: -63',
    '8 m: -66',
  ]);
});

it.each([
  ['radiotap.pcapng', 6],
  ['radiotap-ns.pcap', 6],
  ['bluetooth-le.pcap', 37],
  ['bluetooth-le.pcapng', 37],
  ['nordic.pcapng', 37],
])('reads the three packets of %s, on channel %d', async (name, channel) => {
  const { recordings, readings } = await imported({ [`3m ${name}`]: bytesOf(name) });
  const [take] = recordings;
  expect([...readings.get(take.id).level]).toEqual([-48, -55, -61]);
  expect(take.links.map(({ sender }) => sender)).toEqual(['02:00:00:00:00:07']);
  expect(take.links[0].channel ?? take.channel).toBe(channel);
});

it.each([
  ['scipy.mat', /MATLAB.*CSV/],
  ['libreoffice.xls', /old format.*CSV/],
  ['libreoffice.ods', /OpenDocument.*CSV/],
  ['radiotap-cut.pcap', /cut|short/],
])('refuses %s by its content, and says what to do', async (name, advice) => {
  expect((await refusal({ data: bytesOf(name) })).message).toMatch(advice);
});
