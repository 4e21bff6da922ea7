// Layouts in which a radio is easily taken for a place, or one radio for another.
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { heardIn, imported, refusal } from '../../testing/campaigns';

const FIRST = '02:00:00:00:00:01';
const SECOND = '02:00:00:00:00:02';

const sendersOf = ({ recordings }) => [
  ...new Set(recordings.flatMap(({ links }) => links.map(({ sender }) => sender))),
];

it('gives the place in a gateway’s report to the gateway, and tells the devices apart', async () => {
  const uplink = (device: string): string =>
    JSON.stringify({
      ids: { dev_eui: device },
      received_at: '2024-03-05T10:00:00Z',
      rx_metadata: [
        { gateway_id: 'roof', rssi: -90, location: { latitude: 40, longitude: -8 } },
        { gateway_id: 'mast', rssi: -99, location: { latitude: 40.001, longitude: -8 } },
      ],
    });
  const data = await imported({ f: `${uplink('cow')}\n${uplink('goat')}\n` });
  expect(data.campaign.anchors).toMatchObject([
    { name: 'roof', yM: 0 },
    { name: 'mast', yM: expect.closeTo(111, 0) },
  ]);
  expect(sendersOf(data)).toEqual(['cow', 'goat']);
});

it.each([
  ['under an unknown heading', `Adresse,rssi\n${FIRST},-50\n${SECOND},-51`],
  ['before a name, with no header', `-50,${FIRST},home\n-51,${SECOND},home`],
])('takes addresses %s for the senders', async (_, text) => {
  expect(sendersOf(await imported({ f: text }))).toEqual([FIRST, SECOND]);
});

it('does not take the names of networks for tags', async () => {
  const data = await imported({
    f: `time,bssid,ssid,rssi\n1,${FIRST},home,-50\n1,${SECOND},shop,-60`,
  });
  expect(heardIn(data)).toEqual([`track ${FIRST} -50`, `track ${SECOND} -60`]);
  expect(sendersOf(data)).not.toContain('home');
});

it.each([
  ['mac', ['unused-column']],
  ['destination', []],
])('warns where radios differ only under %s: %j', async (heading, kinds) => {
  const { warnings } = await imported({
    f: `distance,sender,${heading},rssi\n1,tag,${FIRST},-50\n1,tag,${SECOND},-51`,
  });
  expect(warnings.map(({ kind }) => kind)).toEqual(kinds);
});

it('takes a sector for a point', async () => {
  const { campaign } = await imported({ f: 'A,B,Sector\n-50,-60,1\n-61,-51,2' });
  expect(campaign.points.map(({ name }) => name)).toEqual(['1', '2']);
});

it('does not take a database’s row ids for senders', async () => {
  const data = await imported({ f: '_id,x,y,A,B\nf3a,0,0,-50,-60\n9c1,0,0,-51,-61' });
  expect(heardIn(data).sort()).toEqual([
    '(0, 0) A -50',
    '(0, 0) A -51',
    '(0, 0) B -60',
    '(0, 0) B -61',
  ]);
});

it('asks whether the labels of fingerprints are points or senders', async () => {
  const { message } = await refusal({ f: 'tag,A,B\nhall,-50,-60\nlab,-61,-51\nyard,-70,-72' });
  expect(message).toContain('does tag name the points');
});

it.each([
  ['point, level, level, level', '7,-50,-60,-70\n3,-71,-61,-51\n'.repeat(2)],
  ['level, level, level, x, y', '-50,-60,-70,0,1.5\n-71,-61,-51,2,3\n'],
  ['level, level, level, point', '-50,-60,-70,hall\n-71,-61,-51,lab\n'.repeat(2)],
  [
    'time, sender, level, unused, unused',
    range(30)
      .map((row) => `${1_700_000_000 + row},A,-50,${row < 15 ? '0,0' : '4,2'}`)
      .join('\n'),
  ],
])('asks about columns with no header that may hold places: %s', async (columns, text) => {
  expect((await refusal({ f: text })).message).toContain(`Are they: ${columns}?`);
});

it('reads the longer rows of a log with no header', async () => {
  const short = `-50,${FIRST}\n`.repeat(6);
  const long = `-60,${FIRST},printer\n`.repeat(2);
  expect(heardIn(await imported({ f: short + long }))).toHaveLength(8);
});

it.each([
  ['', 'door', 8],
  ['', 'mean', 6],
  ['rssi,anchor,extra\n', 'Promedio', 6],
])(
  'under the header %j, with “%s” after a level, finds %i readings',
  async (header, word, count) => {
    const data = await imported({
      f: header + (`-50,${FIRST},\n`.repeat(3) + `-52,${FIRST},${word}\n`).repeat(2),
    });
    expect(heardIn(data)).toHaveLength(count);
  },
);

it.each([
  ['<1m', '>1m', [null, null]],
  ['--> 1m', '--> 2m', [1, 2]],
])('gives the sections %s and %s the distances %j', async (near, far, distancesM) => {
  const { campaign } = await imported({ f: `${near}\n-40\n-41\n${far}\n-47\n-48` });
  expect(campaign.points.map(({ distanceM }) => distanceM)).toEqual(distancesM);
});

it('joins a date to the time of day after it, with no header', async () => {
  const { readings } = await imported({ f: '2024-03-05,23:59:59,-50\n2024-03-06,00:00:01,-51' });
  expect([...[...readings.values()][0].timeMs]).toEqual([0, 2000]);
});

it('does not take a network’s name for a mark on its row', async () => {
  const { warnings } = await imported({ f: `point,bssid,ssid,rssi\nhall,${FIRST},bad wolf,-50` });
  expect(warnings).toEqual([]);
});
