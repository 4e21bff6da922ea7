import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { csv, heardIn, imported, refusal, withRecipe } from '../../testing/campaigns';
import { workbook } from '../../testing/file-makers';

const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);
const FOUR_READINGS = ['1 R1 -41', '1 R1 -42', '2 R1 -50', '2 R1 -51'];

describe('two readings at each of two distances', () => {
  it.each([
    ['units after a space', 'Distance (m),RSSI (dBm)\n1,-41\n1,-42\n2,-50\n2,-51'],
    ['units among spaces', 'Distance (cm)  RSSI (dBm)\n100 -41\n100 -42\n200 -50\n200 -51'],
    ['a title like a header', 'RSSI test,distance in lab\nrssi,d\n-41,1\n-42,1\n-50,2\n-51,2'],
    ['a title in words', 'RSSI and distance measurements\nd;P\n1;-41\n1;-42\n2;-50\n2;-51'],
    ['R’s row names', '"distance" "rssi"\n"1" 1 -41\n"2" 1 -42\n"3" 2 -50\n"4" 2 -51'],
    ['a printed data frame', '   distance  rssi\n0  1  -41\n1  1  -42\n2  2  -50\n3  2  -51'],
    [
      'their mean beside them',
      'distance,Run 1,Run 2,Mean,Std\n1,-41,-42,-41.5,1\n2,-50,-51,-50.5,1',
    ],
    ['a named mean', 'distance,RSSI 1,RSSI 2,Avg RSSI\n1,-41,-42,-41.5\n2,-50,-51,-50.5'],
    [
      'a running mean',
      'distance,current_rssi,avg_rssi\n1,-41,-41\n1,-42,-41\n2,-50,-44\n2,-51,-46',
    ],
    ['merged cells', 'distance,rssi\n1,-41\n,-42\n2,-50\n,-51'],
    ['an estimate', 'rssi,distance,actual_distance\n-41,1.1,1\n-42,1.2,1\n-50,3,2\n-51,3.3,2'],
    ['their spread', 'distance,rssi\n1,-41 ± 2\n1,-42±2.5\n2,-50 +/- 1 dBm\n2,-51 ± 1'],
    ['a field of Wireshark', 'distance,radiotap.dbm_antsignal\n1,-41\n1,-42\n2,-50\n2,-51'],
    ['key=value pairs', 'boot\nd=1 rssi=-41\nd=1 rssi=-42\nd=2 rssi=-50\nd=2 rssi=-51'],
    [
      'labelled values with units',
      FOUR_READINGS.map((reading) => reading.replace(/(\d) R1/, 'Distance: $100 cm, RSSI:')).join(
        '\n',
      ),
    ],
    [
      'lines of JSON',
      FOUR_READINGS.map((reading) =>
        reading.replace(/(\d) R1 (.*)/, '{"distance":$1,"rssi":$2}'),
      ).join('\n'),
    ],
    [
      'JSON',
      JSON.stringify(
        {
          runs: [
            { distance: 1, rssi: [-41, -42] },
            { distance: 2, rssi: [-50, -51] },
          ],
        },
        null,
        2,
      ),
    ],
    ['sections', '1 m\n-41\n-42\n\n2 m\n-50\n-51'],
    [
      'sections with headers',
      'Distance: 1 m\nn,rssi\n1,-41\n2,-42\nDistance: 2 m\nn,rssi\n1,-50\n2,-51',
    ],
    ['a log in sections', '--- 1m ---\nRSSI: -41\nRSSI: -42\n--- 2m ---\nRSSI: -50\nRSSI: -51'],
    ['a transposed table', 'Distance (m),1,1,2,2\nRSSI (dBm),-41,-42,-50,-51'],
    ['tables side by side', '1 m,,,2 m\nn,rssi,,n,rssi\n1,-41,,1,-50\n2,-42,,2,-51'],
  ])('are read with %s', async (_, text) => {
    expect(heardIn(await imported({ f: text }))).toEqual(FOUR_READINGS);
  });

  it('are not counted again from a summary, unless that is wanted', async () => {
    const book = workbook({
      Data: [
        ['distance', 'rssi'],
        [1, -41],
        [1, -42],
        [2, -50],
        [2, -51],
      ],
      Results: [
        ['distance', 'Mean RSSI'],
        [1, -41.5],
        [2, -50.5],
      ],
    });
    const data = await imported({ book });
    expect([heardIn(data), kinds(data)]).toEqual([FOUR_READINGS, ['assumed-summary']]);
    expect(
      heardIn(
        await imported({ book }, withRecipe({ sheets: { 'book#Results': { leftOut: false } } })),
      ),
    ).toHaveLength(6);
  });
});

describe('tables with the same distances', () => {
  const table = (dbm) => `distance,rssi\n1,${dbm}\n2,${dbm - 6}\n`;

  it.each([
    `Indoor\n${table(-40)}\nOutdoor\n${table(-45)}`,
    'Indoor,,Outdoor\ndistance,rssi,distance,rssi\n1,-40,1,-45\n2,-46,2,-51',
  ])('are groups within %j', async (text) => {
    const { campaign } = await imported({ f: text });
    expect(campaign.groups.map(({ name }) => name)).toEqual(['Indoor', 'Outdoor']);
  });

  it('are averaged, with a warning, when they are separate files', async () => {
    expect(kinds(await imported({ a: table(-40), b: table(-45) }))).toEqual(['pooled-files']);
  });
});

describe('columns of levels', () => {
  const anchorNames = async (header, cells) =>
    (await imported({ f: `point,${header}\nP,${cells}` })).campaign.anchors.map(({ name }) => name);

  it.each([
    ['AP1,AP2,Signal', ['AP1', 'AP2', 'Signal']],
    ['Tx 1,Tx 2,Tx 3', ['Tx 1', 'Tx 2', 'Tx 3']],
    ['RSSI_TX_1,RSSI_TX_2,noise', ['TX 1', 'TX 2']],
    ['Temp-Lab,Hall,temp_c', ['Temp-Lab', 'Hall']],
    ['A,B,mag_y', ['A', 'B']],
  ])('under %s are the anchors %j', async (header, names) => {
    expect(await anchorNames(header, '-50,-60,-40')).toEqual(names);
  });

  it('that are not used are named in a warning', async () => {
    const { warnings } = await imported({ f: 'distance,rssi,other\n1,-40,-70' });
    expect(warnings).toEqual([
      { kind: 'unused-levels', message: expect.stringContaining('other') },
    ]);
  });

  it('may have a header of two rows', async () => {
    const text = 'Point,Position (cm),,RSSI (dBm),\n,x,y,A,B\nP,100,200,-50,-60';
    const data = await imported({ f: text });
    expect([heardIn(data), data.campaign.points[0].yM]).toEqual([['P A -50', 'P B -60'], 2]);
  });
});

it('keeps apart the values of a column that the levels change with', async () => {
  const rows = range(8).map((index) => [
    1,
    index < 4 ? 'open' : 'shut',
    index,
    index < 4 ? -40 : -55,
  ]);
  const { recordings, warnings } = await imported({ f: csv('distance,door,nr,rssi', rows) });
  expect(recordings.map(({ condition }) => condition)).toEqual(['open', 'shut']);
  expect(warnings).toEqual([
    { kind: 'assumed-condition', message: expect.stringContaining('with door,') },
  ]);
});

it('does not take a sketch’s estimates for distances', async () => {
  const rows = [-50, -53, -49, -52, -50, -54].map((dbm) => [
    dbm,
    (10 ** ((-40 - dbm) / 20)).toFixed(2),
  ]);
  const text = csv('rssi,distance', rows);
  expect((await imported({ '3m': text })).campaign.points).toMatchObject([{ distanceM: 3 }]);
  expect(kinds(await imported({ f: text }))).toEqual(['estimated-distance']);
});

it.each([
  ['distance_in,rssi\n100,-40', 2.54],
  ['distance_mm,rssi\n"1,000",-40\n500,-35', 1],
])('reads the first distance of %j', async (text, distanceM) => {
  expect((await imported({ f: text })).campaign.points[0].distanceM).toBe(distanceM);
});

it('asks whether a second column is decimals or distances', async () => {
  expect((await refusal({ f: '-39,1\n-45,2\n-50,3' })).message).toContain('level, distance');
});

it.each([
  '[-50, -51]',
  '[CHG] Device 00:11:22:33:44:55 RSSI: 0xffffffce (-50)\n[CHG] Device 00:11:22:33:44:55 RSSI: -51\n',
])('reads the levels of %j', async (text) => {
  expect(heardIn(await imported({ '2m': text }))).toEqual(['2 R1 -50', '2 R1 -51']);
});

it.each([
  [
    ['20240305235959', '20240306000001'],
    [0, 2000],
  ],
  [
    ['59:59.5', '00:01.0'],
    [500, 2000],
  ],
  [
    ['0 days 00:00:00.500000', '1 days 00:00:02'],
    [500, 86_402_000],
  ],
  [
    ['1000', '1100', '1203', '1300'],
    [1000, 1100, 1203, 1300],
  ],
])('reads the times %j', async (times, timesMs) => {
  const { readings } = await imported({
    f: csv(
      'time,anchor,rssi',
      times.map((time) => [time, 'A', -50]),
    ),
  });
  expect([...[...readings.values()][0].timeMs]).toEqual(timesMs);
});

it('takes a long table whose positions seldom change for a survey', async () => {
  const text = csv(
    'timestamp,x,y,anchor,rssi',
    range(40).map((time) => [time, time < 20 ? 1 : 2, 0, 'A', -50]),
  );
  expect((await imported({ lab: text })).campaign.points).toHaveLength(2);
  expect((await imported({ track: text })).recordings[0].kind).toBe('track');
});

it('matches anchors and points to their tables in any letter case', async () => {
  const { campaign } = await imported({
    anchors: 'anchor,x,y\nAA:01,0,0',
    points: 'point,x,y\nDoor,1,2',
    samples: 'point,anchor,rssi\ndoor,aa:01,-50',
  });
  expect([campaign.anchors, campaign.points]).toMatchObject([[{ xM: 0 }], [{ xM: 1 }]]);
});

it('leaves the distance of 1m2.txt to the user', async () => {
  expect(kinds(await imported({ '1m2.txt': '-40' }))).toEqual(['ambiguous-distance']);
});

it('does not take a row of totals for a point', async () => {
  const text = 'rx_x,rx_y,x,y,rssi\n3,4,0,0,-60\n3,4,0,0,-62\nTotal,,,,-122';
  expect(heardIn(await imported({ f: text }))).toEqual(['5 R1 -60', '5 R1 -62']);
});

it('takes lengths beside a column of distances for groups', async () => {
  const data = await imported({ f: 'Distance (m),0.5 m,1.5 m\n1,-50,-40\n2,-60,-46\n4,-70,-52' });
  expect(analyse(data).ranging.map(({ name, meanExponent }) => [name, meanExponent])).toEqual([
    ['0.5 m', expect.closeTo(1 / Math.log10(2))],
    ['1.5 m', expect.closeTo(0.6 / Math.log10(2))],
  ]);
});

it.each(['Valid\n1,-45,yes\n2,-88,no', 'Notes\n1,-45,\n2,-88,ignore: a car passed'])(
  'points out rows that are flagged as bad under %j',
  async (rest) => {
    expect(kinds(await imported({ f: `distance,rssi,${rest}` }))).toEqual(['marked-rows']);
  },
);

it.each([
  ['uninformative-levels', { f: 'distance,rssi\n1,-65\n2,-55' }],
  ['unlike-takes', { '1m': '-40\n-41', '8m bad': '-87\n-88', '8m': '-67\n-68' }],
])('leaves it to the analysis to warn of %s', async (kind, files) => {
  expect(kinds(analyse(await imported(files)))).toContain(kind);
});
