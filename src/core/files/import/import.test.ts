import { range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { csv, exampleFiles, heardIn, imported, refusal, tablesOf } from '../../testing/campaigns';
import { lengthsInName } from '../tables/lengths';

const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);
const readingsIn = async (files, choices) => heardIn(await imported(files, choices));
const levelsAndWarnings = async (values, header = 'rssi') => {
  const data = await imported({ f: [header, ...values].join('\n') });
  return [heardIn(data).map((text) => Number(text.split(' ').at(-1))), ...kinds(data)];
};

describe('a ranging table', () => {
  it.each([
    'Distância (m);Potência recebida (dBm)\n1;-41\n2,5;-55,5',
    'dist_cm,RSS\n100,-41\n250,-55.5',
    'distanceM,rssiDbm\n1,-41\n2.5,-55.5',
    'Abstand [m],Pegel [dBm]\n1,-41\n2.5,-55.5',
    'Distance in metres,Signal strength,Tx power (dBm),Noise (dBm)\n1,-41,4,-95\n2.5,-55.5,4,-96',
    'True distance,Estimated distance,Mean RSSI,RSSI std\n1,1.2,-41,2\n2.5,3,-55.5,3',
    '# d   rssi\n  1   -41\n2.5   -55.5\n',
    '```\n| distance | rssi |\n|---|---|\n| 1 m | -41 dBm |\n| 250 cm | -55.5 dBm |\n```',
    'sep=;\ndistance;rssi\n1;(41)\n2.5;55.5-',
    'RSSI against distance\nDate:,2025-03-04\n\ndistance,rssi\n1,-41\n2.5,-55.5',
    'Position,RSSI\n1m,-41\n2.5m,-55.5',
    '1m,2.5m\n-41,-55.5',
    'RSSI 1 m;RSSI 2,5 m\n-41;-55,5',
    'distance,rssi\n1,41\n2.5,55.5',
    '1,-41\n2.5,-55.5',
    '1;-41\n2,5;-55,5',
    '1 -41\n2,5 -55,5',
    '1\t-41\n2.5\t-55.5',
  ])('is read from %j', async (text) => {
    expect(await readingsIn({ f: text })).toEqual(['1 R1 -41', '2.5 R1 -55.5']);
  });

  it('takes numbered columns for repeats, and named ones for groups', async () => {
    const groupsOf = async (header) =>
      (await imported({ f: `${header}\n1,-41,-43` })).campaign.groups.map(({ name }) => name);
    expect(await groupsOf('distance,Sample 1,Sample 2')).toEqual(['']);
    expect(await groupsOf('distance,RSSI1,RSSI2')).toEqual(['']);
    expect(await groupsOf('distance,BLE (dBm),Zigbee (dBm)')).toEqual(['BLE', 'Zigbee']);
  });

  it.each(['   ', '-,-', 'm,dBm'])('passes over a row of “%s” with no warning', async (row) => {
    expect((await imported({ f: `distance,rssi\n${row}\n1,-40\n   \n2,-50` })).warnings).toEqual(
      [],
    );
  });

  it('does not take a row of means for a reading', async () => {
    const data = await imported({ f: 'group,distance,rssi\na,1,-40\na,3,-50\nMédia,2,-45' });
    expect([heardIn(data).length, data.warnings[0].message]).toEqual([
      2,
      expect.stringContaining('line 4'),
    ]);
  });
});

describe('a survey', () => {
  it.each([
    'Ponto;Âncora;X;Y;Sinal\nP;A;1;2;-50\nP;B;1;2;-60',
    'location,x,y,beacon,rssi\nP,1,2,A,-50\nP,1,2,B,-60',
    'point,x,y,mac,rssi\nP,1,2,A,-50\nP,1,2,B,-60',
    'point,x,y,receiver,transmitter,rssi\nP,1,2,A,T,-50\nP,1,2,B,T,-60',
    'point,x,y,A,B,temperature\nP,1,2,-50,-60,-21',
    'point,x,y,rssi_A,rssi_B\nP,1,2,-50,-60',
    'point,x,y,RSSI (A),RSSI (B)\nP,1,2,-50,-60',
    'point;position;A [dBm];B [dBm]\nP;(1, 2);-50;-60',
    'P,1,2,A,-50\nP,1,2,B,-60',
    'P,test,1,2,,A,-50\nP,test,1,2,,B,-60',
  ])('is read from %j', async (text) => {
    const data = await imported({ f: text });
    expect(heardIn(data)).toEqual(['P A -50', 'P B -60']);
    expect(data.campaign.points).toMatchObject([{ xM: 1, yM: 2 }]);
  });

  it('names points by their positions, and anchors by theirs or by their files', async () => {
    expect(await readingsIn({ f: 'x,y,rx_x,rx_y,rssi\n1,2,0,0,-50\n1,2,5,0,-60' })).toEqual([
      '(1, 2) (0, 0) -50',
      '(1, 2) (5, 0) -60',
    ]);
    expect(
      await readingsIn({ 'A.csv': 'x,y,rssi\n1,2,-50', 'B.csv': 'x,y,rssi\n1,2,-60' }),
    ).toEqual(['(1, 2) A -50', '(1, 2) B -60']);
  });

  it('makes a point of each log, which a table of points may give a position', async () => {
    const logs = { 'door.log': 'A:-50 B:-60\n', 'desk.log': 'A:-55 B:-65\n' };
    expect(kinds(analyse(await imported(logs)))).toContain('missing-places');
    const { campaign } = await imported({ ...logs, positions: 'point,x,y\ndoor,1,2\ndesk,3,4' });
    expect(campaign.points.map(({ name, xM }) => [name, xM])).toEqual([
      ['desk', 3],
      ['door', 1],
    ]);
  });

  it('is a track only where the positions keep changing', async () => {
    const kindOf = async (xAt) =>
      (
        await imported({
          f: csv(
            'time,x,y,A,B',
            range(12).map((time) => [time, xAt(time), 0, -50, -60]),
          ),
        })
      ).recordings[0].kind;
    expect([await kindOf((time) => time >> 2), await kindOf((time) => time / 2)]).toEqual([
      'take',
      'track',
    ]);
  });
});

describe('a table with no header', () => {
  it.each(['thesis-indoor', 'thesis-outdoor'])('gives the readings of %s', async (id) => {
    const files = exampleFiles(id);
    const headerless = Object.entries(files).map(([name, text]) => [
      name,
      text.slice(text.indexOf('\n') + 1),
    ]);
    const data = await imported(Object.fromEntries(headerless));
    const clean = await imported(files);
    expect([data.campaign, heardIn(data)]).toEqual([clean.campaign, heardIn(clean)]);
    expect(kinds(data)).toContain('assumed-columns');
  });

  it('is a track where it starts with a time', async () => {
    expect(await readingsIn({ f: '0.1,1,2,A,-50\n0.2,1.1,2,B,-60' })).toEqual([
      'track A -50',
      'track B -60',
    ]);
  });

  it('does not take a sample number for a distance', async () => {
    expect(await readingsIn({ f: '1,-50\n2,-48\n3,-51\n4,-49' })).toEqual(
      [-50, -48, -51, -49].map((dbm) => `f R1 ${dbm}`),
    );
  });

  it('is asked about where its numbers could be anything', async () => {
    expect((await refusal({ f: '0.5,2,-50\n3,1.5,-48\n1,4,-51' })).kind).toBe('ambiguous-columns');
  });

  it('reads a lone column with decimal commas', async () => {
    expect(await readingsIn({ '1m': '-50,5\n-51,25\n-52\n' })).toEqual([
      '1 R1 -50.5',
      '1 R1 -51.25',
      '1 R1 -52',
    ]);
  });
});

describe('levels', () => {
  it('are raw in the thesis terminal’s files, signed or not, near or far', async () => {
    const data = await imported({
      '1m.txt': '1 7 45\n2 8 44\n',
      '9m.txt': '1;0;-20\n2;1;-21\n',
      '8m.txt': '1\t0\t253\n2\t2\t2\n',
    });
    expect(heardIn(data)).toEqual([
      '1 R1 -28',
      '1 R1 -29',
      '8 R1 -76',
      '8 R1 -71',
      '9 R1 -93',
      '9 R1 -94',
    ]);
    expect(data.recordings[0].links[0].offsetDb).toBe(73);
  });

  it('are left alone where those three columns hold dBm', async () => {
    expect(await readingsIn({ '1m.txt': '1 7 -55\n2 8 -54\n' })).toEqual(['1 R1 -55', '1 R1 -54']);
  });

  it('get their minus signs back, with a warning', async () => {
    expect(await levelsAndWarnings([57, 61])).toEqual([[-57, -61], 'assumed-minus']);
    expect(await levelsAndWarnings([199, 195])).toEqual([[-57, -61], 'assumed-bytes']);
  });

  it.each(['rssi\n12\n-3\n20', 'rssi\n24\n25', 'rssi\n250\n3', 'distance,rssi\n1,48\n2,42\n4,39'])(
    'are asked about in %j',
    async (text) => {
      expect((await refusal({ f: text })).kind).toBe('ambiguous-levels');
    },
  );

  it('take −100 for “not heard” only where it piles up apart from the rest', async () => {
    expect(await levelsAndWarnings([-60, -100, -100, -72, -100])).toEqual([
      [-60, -72],
      'assumed-not-heard',
    ]);
    for (const real of [
      [-97, -100, -100, -99, -100, -101],
      [-60, -72, -100],
      [-100, -100, -100],
    ]) {
      expect(await levelsAndWarnings(real)).toEqual([real]);
    }
    expect(await levelsAndWarnings([60, 100, 100, 72, 100])).toEqual([
      [-60, -72],
      'assumed-minus',
      'assumed-not-heard',
    ]);
  });

  it('that pile up only late in a long file are pointed out', async () => {
    const rows = range(170_000).map((index) => (index < 160_000 ? -50 - (index % 9) : -100));
    expect(kinds(await imported({ '1m': rows.join('\n') }))).toContain('piled-level');
  });
});

it.each([
  ['3m', [3]],
  ['walk_50cm', [0.5]],
  ['2.5 m', [2.5]],
  ['2,5m', [2.5]],
  ['d2p5m', [2.5]],
  ['1m50', [1.5]],
  ['0_5m', [0.5]],
  ['10 metros', [10]],
  ['run2_5m', [5]],
  ['03_10m', [10]],
  ['5m_2', [5]],
  ['10ft', [3.048]],
  ['2_5m', [2.5, 5]],
  ['1m-5m', [1, 5]],
  ['5min', []],
  ['100ms', []],
  ['2400MHz', []],
  ['ch25', []],
])('the name %s gives the distances %j', (name, distancesM) => {
  expect(lengthsInName(name).distancesM).toEqual(distancesM);
});

it('takes a height from a name for a group', async () => {
  const { campaign } = await imported({ h1m_3m: '-50', '3m_h0m': '-60' });
  expect(campaign.groups.map(({ name, heightM }) => [name, heightM])).toEqual([
    ['height 0 m', 0],
    ['height 1 m', 1],
  ]);
});

it.each([
  ['time', '0.5', '62'],
  ['Tempo (ms)', '500', '62000'],
  ['millis', '500', '62000'],
  ['time', '23:59:00.500', '00:00:02'],
  ['time', '11:59:00,5 PM', '12:00:02 AM'],
  ['time', '00:00.5', '01:02.0'],
  ['timestamp', '2025-03-31T23:59:00.5Z', '2025-04-01T01:00:02+01:00'],
  ['hora', '31/03/2025 23:59:00.500', '01/04/2025 00:00:02'],
  ['time', '3/4/2025 23:59:00.5', '3/5/2025 0:00:02'],
  ['time', '31.03.2025 23:59:00.5', '01.04.2025 00:00:02'],
  ['Date', 'Mon Mar 31 23:59:00.5 2025', 'Tue Apr  1 00:00:02 2025'],
  ['Data', '28 de fevereiro de 2025 23h59m00.5s', '1 de março de 2025 0h00m02s'],
  ['time', '20250331T235900.5', '20250401T000002'],
  ['date;time', '2025-03-31;23:59:00.5', '2025-04-01;00:00:02'],
  ['datetime', String(45747 + 0.5 / 86400), String(45747 + 62 / 86400)],
])('reads a track’s %s from %s to %s', async (heading, first, second) => {
  const { readings } = await imported({
    f: `${heading};anchor;rssi\n${first};A;-50\n${second};A;-51`,
  });
  expect([...[...readings.values()][0].timeMs]).toEqual([500, 62_000]);
});

it('counts the same file once, but equal rows and other distances in full', async () => {
  const data = await imported({
    '1m.txt': '-40\n-40',
    '1m (1).txt': '-40\n-40',
    '2m.txt': '-40\n-40',
  });
  expect(heardIn(data)).toEqual(['1 R1 -40', '1 R1 -40', '2 R1 -40', '2 R1 -40']);
  expect(kinds(data)).toContain('repeated-file');
});

it('finds the encoding of a file whose first accent comes late', async () => {
  const text = `group,distance,rssi\n${'a,1,-40\n'.repeat(40_000)}chão – 1,2,-50\n`;
  const { campaign } = await imported({ f: Buffer.from(text.replace('–', '\x96'), 'latin1') });
  expect(campaign.groups[1].name).toBe('chão – 1');
});

it('round-trips any survey or track through the plain tables that it exports', async () => {
  const name = fc.stringMatching(/^[=+@'"<,;é\w-][ "=,;|é\w]{0,5}\w$/);
  const number = fc.integer({ min: -99_999, max: 99_999 }).map((whole) => whole / 1000);
  const level = fc.integer({ min: -600, max: -100 }).map((quarters) => quarters / 4);
  const packet = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(1e6), fc.nat(255), level);
  const three = (arbitrary) => fc.uniqueArray(arbitrary, { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(
    three(name),
    three(name),
    three(number),
    fc.array(packet, { minLength: 1 }),
    async (points, anchors, xsM, packets) => {
      const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
      const rows = packets.map(([point, anchor, time, sequence, dbm]) => [
        quoted(points[point]),
        xsM[point],
        1,
        quoted(anchors[anchor]),
        time / 1000,
        sequence,
        dbm,
        'serial',
      ]);
      const data = await imported({
        s: csv('point,x,y,anchor,time,sequence,rssi,source', rows),
        t: csv(
          'x,y,anchor,time,sequence,rssi,source',
          rows.map((row) => row.slice(1)),
        ),
      });
      const reimported = await imported(await tablesOf(data));
      expect(heardIn(data)).toHaveLength(2 * packets.length);
      expect([
        heardIn(reimported),
        reimported.campaign.points,
        [...reimported.readings.values()],
      ]).toEqual([heardIn(data), data.campaign.points, [...data.readings.values()]]);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 150 });
});
