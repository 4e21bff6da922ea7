import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { linkStatistics, readingCount } from '../../campaign/tally';
import {
  csv,
  example,
  exampleFiles,
  imported,
  refusal,
  rowsOf,
  scoreOf,
  tablesOf,
  tryImport,
} from '../../testing/campaigns';

const CLEAN = 'group,distance,samples,rssi\nchão,1,1000,-40.5\nchão,2.5,1000,-52\n';
const SEMICOLONS = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const LAP = 'track,time,anchor,rssi\nlap,0,A,-55\nlap,0,B,-75\nlap,2,A,-58';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      'as it is': CLEAN,
      'with semicolons and decimal commas': SEMICOLONS,
      'with tabs': CLEAN.replaceAll(',', '\t'),
      'with a byte-order mark': `\ufeff${CLEAN}`,
      'in UTF-16': utf16(`\ufeff${CLEAN}`),
      'in big-endian UTF-16 with no byte-order mark': utf16(CLEAN).swap16(),
      'in Windows-1252': Buffer.from(CLEAN, 'latin1'),
      'with Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'with old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'with a title and empty rows': `Pitch, 2013\n,,,\n${CLEAN.replace('\n', '\n \n')},,,\n`,
      'with units and capitals': CLEAN.replace(
        'distance,samples,rssi',
        'Distance (m), Samples ,RSSI [dBm]',
      ),
      'in centimetres': 'group,distance_cm,samples,rssi\nchão,100,1000,-40.5\nchão,250,1000,-52',
      'with a row of units':
        'group,distance,samples,rssi\n,mm,,dBm\nchão,1000,1000,-40.5\nchão,2500,1000,-52',
      'with thousands points': SEMICOLONS.replaceAll('1000', '1.000'),
      'with thousands commas': CLEAN.replaceAll('1000', '"1,000"'),
      'with a true minus sign': CLEAN.replaceAll('-', '−'),
      'with accents as separate characters': CLEAN.normalize('NFD'),
    }),
  )('reads %s', async (_, body) => {
    const data = await imported({ 'any name': body });
    const [{ name, levels }] = analyse(data).ranging;
    expect([name, ...levels.map((row) => [row.distanceM, row.packets, row.levelDbm])]).toEqual([
      'chão',
      [1, 1000, -40.5],
      [2.5, 1000, -52],
    ]);
    expect(data.warnings).toEqual([]);
  });

  it('reads a long file whose characters, quotes and line ends straddle the pieces that it is read in', async () => {
    const rows = range(20_000).map((index) => `"é,\r\n${index % 3}",1,-5${index % 10}\r\n`);
    const data = await imported({
      'long.csv': `group,distance,rssi\r\n${rows.join('')}x,1,oops\r\n`,
    });
    expect(data.campaign.groups.map(({ name }) => name)).toEqual(['é,\n0', 'é,\n1', 'é,\n2']);
    expect(readingCount(data.recordings)).toBe(20_000);
    expect(data.warnings[0].message).toContain('line 40002: rssi is “oops”');
  });
});

describe('what rows mean', () => {
  it('keeps equal rows as separate packets', async () => {
    const { recordings } = await imported({ 'r.csv': 'distance,rssi\n1,-40\n1,-40\n1,-43' });
    expect(linkStatistics(recordings[0].links[0])).toMatchObject({
      packets: 3,
      meanDbm: -41,
      loss: null,
    });
  });

  it('keeps the larger of two summaries of different sizes, but pools two of one size', async () => {
    const levelOf = async (rows) =>
      analyse(await imported({ 'r.csv': csv('distance,samples,rssi', rows) })).ranging[0].levels[0];
    expect(
      await levelOf([
        [1, 10, -60],
        [1, 1000, -40],
      ]),
    ).toMatchObject({ packets: 1000, levelDbm: -40 });
    expect(
      await levelOf([
        [1, 100, -60],
        [1, 100, -40],
      ]),
    ).toMatchObject({ packets: 200, levelDbm: -50 });
  });

  it('unwraps a sequence of one byte', async () => {
    const rows = [254, 255, 0, 2].map((sequence) => [1, sequence, -40]);
    const { recordings } = await imported({ 'r.csv': csv('distance,sequence,rssi', rows) });
    expect(linkStatistics(recordings[0].links[0]).loss).toBeCloseTo(0.2);
  });

  it('keeps a track with its own time and true positions', async () => {
    const { recordings, readings } = await imported({
      'walk.csv': 'time,x,y,anchor,rssi\n10.001,1.5,2,A,-60\n11,,,B,-70.5',
    });
    expect(recordings).toMatchObject([{ kind: 'track', name: 'walk', pointId: null }]);
    const { timeMs, xM, level } = readings.get(recordings[0].id);
    expect([[...timeMs], [...xM], [...level]]).toEqual([
      [10001, 11000],
      [1.5, NaN],
      [-60, -70.5],
    ]);
  });

  it('accepts readings with no geometry, and asks for the positions', async () => {
    const data = await imported({ 's.csv': 'point,anchor,rssi\nP,A,-60' });
    expect(kinds(analyse(data))).toContain('missing-places');
  });

  it('splits a name that stands for two positions into two points, and says so', async () => {
    const data = await imported({
      's.csv': 'point,x,y,anchor,rssi\nP,1,1,A,-60\nP,,,A,-61\nP,4,1,A,-70',
    });
    expect(data.campaign.points.map(({ name, xM }) => [name, xM])).toEqual([
      ['P', 1],
      ['P (2)', 4],
    ]);
    expect(kinds(data)).toEqual(['split-points']);
  });

  it('makes a campaign of each kind from mixed files, passing over a README', async () => {
    const files = {
      ...exampleFiles('thesis-indoor'),
      ...exampleFiles('thesis-outdoor'),
      'README.md': '# Data',
    };
    const { value } = await tryImport(files);
    expect(value.campaigns.map(({ campaign }) => campaign.kind)).toEqual([
      'positioning',
      'ranging',
    ]);
    expect(kinds(value)).toEqual(['unrecognised-file']);
  });
});

describe('bad input', () => {
  it.each([
    ['2,abc', 'rssi is “abc”, not a number'],
    ['2,127', 'rssi is 127'],
    ['-2,-50', 'distance is not more than 0 m'],
    ['1e30,-50', 'too large'],
    ['2,5,-50', 'more cells than the header'],
    ['2', 'ends before its level'],
  ])('skips the row %s and gives its line and reason', async (row, reason) => {
    const data = await imported({ 'r.csv': `distance,rssi\n1,-40\n${row}` });
    expect(data.campaign.points).toHaveLength(1);
    expect(data.warnings).toEqual([
      { kind: 'skipped-rows', message: expect.stringMatching(`line 3: .*${reason}`) },
    ]);
  });

  it.each([
    ['', 'is empty'],
    ['distance,rssi\n', 'no rows'],
    ['distance,rssi\n0,-40\n-2,-52', 'line 2: its distance'],
    ['distance,lqi\n1,140', 'has only distance'],
    ['distance,rssi,RSSI\n1,-40,-41', 'two columns named rssi'],
    ['distance (steps),rssi\n1,-40', 'in “steps”'],
    ['group,distance,rssi\na,1,-40\n"b,2,-50\nc,3,-55', 'Line 3'],
    [`distance,rssi\n${'9'.repeat(2e6)}`, 'never ends'],
    [Uint8Array.of(0x89, 0x50, 0, 0, 0, 1), 'neither a campaign file, a table'],
  ])('refuses file %# and names the cause', async (body, cause) => {
    expect((await refusal({ 'bad.csv': body })).message).toContain(cause);
  });

  it.each([
    ['track,time,x\nlap,0,1\nlap,2,3', 'has no column “y”'],
    ['track,time,y\nlap,0,1\nlap,2,3', 'has no column “x”'],
    ['track,time,x\nlap,0,1,1\nlap,2,3,1', 'has no column “y”'],
    ['track,time,x,y\nlap,0,1,\nlap,2,3,', 'line 2: it has no y'],
  ])('names the coordinate that table of waypoints %# lacks', async (waypoints, cause) => {
    const { campaign, warnings } = await imported({ 'lap.csv': LAP, 'waypoints.csv': waypoints });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
    expect(campaign.anchors.map(({ name }) => name)).toEqual(['A', 'B']);
  });

  it('finds the header of waypoints whose last column is empty', async () => {
    const waypoints = 'track,time,x,y,floor\nlap,0,1,1,\nlap,2,3,1,';
    const { recordings } = await imported({ 'lap.csv': LAP, 'waypoints.csv': waypoints });
    expect(recordings[0].waypoints).toMatchObject([{ xM: 1 }, { xM: 3 }]);
  });

  it('does not take the anchors alone when the readings cannot be read', async () => {
    expect(
      (await refusal({ 'anchors.csv': 'anchor,x,y\nA,0,0', 'samples.csv': '' })).message,
    ).toContain('samples.csv');
  });
});

describe('export', () => {
  it('round-trips the indoor campaign', async () => {
    const data = await example('thesis-indoor');
    expect(scoreOf(await imported(await tablesOf(data)), 'thesis')).toEqual(
      scoreOf(data, 'thesis'),
    );
  });

  it('round-trips packets, loss, radio settings, heights and the simulated flag', async () => {
    const header = 'group,distance,z,take,time,sequence,channel,power_dbm,packets_sent,source,rssi';
    const rows = [
      [1, 0.1, 7, -40],
      [1, 0.3, 9, -42],
      [4, 0.2, 1, -55.5],
      [90, '', '', ''],
    ].map(([distance, time, sequence, rssi]) => [
      'low',
      distance,
      0.5,
      distance,
      time,
      sequence,
      25,
      4.5,
      5,
      'simulated',
      rssi,
    ]);
    const data = await imported({ 'ranging.csv': csv(header, rows) });
    expect(analyse(data).ranging[0].levels.map(({ loss }) => loss)).toEqual([0.6, 0.8, 1]);
    const reimported = await imported(await tablesOf(data));
    expect(reimported.campaign).toMatchObject({
      simulated: true,
      radio: { channel: 25, powerDbm: 4.5 },
      groups: [{ heightM: 0.5 }],
    });
    const withoutOrigins = ({ recordings, readings }) => [
      recordings.map((recording) => ({ ...recording, origin: '' })),
      readings,
    ];
    expect(withoutOrigins(reimported)).toEqual(withoutOrigins(data));
  });

  it('writes levels in dBm, and leaves out what is switched off', async () => {
    const data = await imported({ 'r.csv': 'distance,rssi\n1,-40\n2,-50' });
    data.recordings[0].links[0].offsetDb = 3;
    data.recordings[1].enabled = false;
    expect(rowsOf((await tablesOf(data))['ranging.csv'])).toMatchObject([
      { distance: '1', rssi: '-43' },
    ]);
  });

  it.each(['=1+1', "'=1", '-x', '<b>', 'a,"b"'])('keeps the name %s as text', async (name) => {
    const data = await imported({ 's.csv': 'point,x,y,anchor,rssi\nP,-1,1,A,-60' });
    data.campaign.points[0].name = name;
    const files = await tablesOf(data);
    expect(files['samples.csv']).not.toMatch(/^"?[=+\-@]/m);
    expect((await imported(files)).campaign.points[0]).toMatchObject({ name, xM: -1 });
  });
});
