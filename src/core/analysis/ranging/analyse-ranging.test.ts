import { expect, it } from 'vitest';
import { csv, imported, withCampaign } from '../../testing/campaigns';
import { analyse } from '../analyse';

const campaignOf = (rows, header = 'distance,rssi') => imported({ 'r.csv': csv(header, rows) });
const groupOf = async (rows, header?) => analyse(await campaignOf(rows, header)).ranging[0];

it('finds −45 dBm and an exponent of 2.5 from the readings alone', async () => {
  const group = await groupOf([
    [1, -45],
    [2, -52.53],
    [4, -60.05],
    [8, -67.58],
  ]);
  expect(group.reference).toEqual({ levelDbm: -45, source: 'measured' });
  expect(group.meanExponent).toBeCloseTo(2.5, 2);
  expect(group.fit).toMatchObject({
    exponent: expect.closeTo(2.5, 2),
    referenceDbm: expect.closeTo(-45, 2),
  });
});

it.each([1, 3])('fits no slope from readings at %i m only', async (distance) => {
  const group = await groupOf([
    [distance, -50],
    [distance, -52],
  ]);
  expect([group.meanExponent, group.fit]).toEqual([null, null]);
  expect(group.models['mean-exponent'].problem.kind).toBe('one-distance');
});

it('takes the reference from the fit when no point is near 1 m, and says so', async () => {
  const { ranging, warnings } = analyse(
    await campaignOf([
      [10, -60],
      [100, -80],
    ]),
  );
  expect(ranging[0].reference).toEqual({ levelDbm: expect.closeTo(-40), source: 'fitted' });
  expect(warnings.map(({ kind }) => kind)).toEqual(['no-reference-point']);
});

it('turns each packet into a range before it averages', async () => {
  // With an exponent of 2, −60 and −80 dBm are 10 and 100 m. Their mean level would give 31.6 m.
  const { models } = await groupOf([
    [1, -40],
    [50, -60],
    [50, -80],
  ]);
  const { rows, errorM } = models['exponent-2'].value;
  expect(rows[1]).toMatchObject({ meanRangeM: expect.closeTo(55), spreadM: expect.closeTo(63.64) });
  expect(errorM).toBeCloseTo(5);
});

it('keeps a point with no packets, at 100 % loss', async () => {
  const group = await groupOf([
    [1, -40],
    [10, -60],
    [200, ''],
  ]);
  expect(group.levels[2]).toMatchObject({ distanceM: 200, packets: 0, loss: 1, levelDbm: null });
  expect(group.meanExponent).toBeCloseTo(2);
});

it('gives no range where the level rises with distance', async () => {
  const group = await groupOf([
    [1, -60],
    [5, -50],
  ]);
  expect(group.models['mean-exponent'].problem.kind).toBe('no-decay');
});

it('adds the antenna gains to the power in free space, and needs a channel for it', async () => {
  const data = await campaignOf([
    [1, -40],
    [10, -60],
  ]);
  const freeSpaceWith = (change) => {
    const radio = { ...data.campaign.radio, ...change };
    const [group] = analyse(withCampaign(data, { radio })).ranging;
    return group.models['free-space'];
  };
  expect(freeSpaceWith({ powerDbm: 0 }).problem.kind).toBe('radio-unknown');
  // At 2405 MHz the first metre loses 40.07 dB.
  const { rows } = freeSpaceWith({
    channel: 11,
    powerDbm: 0,
    tagGainDbi: 12,
    anchorGainDbi: 8,
  }).value;
  expect(rows[0].meanRangeM).toBeCloseTo(9.917, 2);
  // At 868 MHz it loses 31.22 dB, whatever the channel is called.
  const lora = freeSpaceWith({ channel: 11, frequencyMHz: 868, powerDbm: 20 });
  expect(lora.value.rows[0].meanRangeM).toBeCloseTo(27.48, 1);
});

it('merges a point’s takes, and leaves out one that is switched off', async () => {
  const data = await campaignOf(
    [
      [2, 'a', -50],
      [2, 'b', -60],
      [2, 'b', -70],
    ],
    'distance,take,rssi',
  );
  expect(analyse(data).ranging[0].levels[0]).toMatchObject({ packets: 3, levelDbm: -60 });
  data.recordings[0].enabled = false;
  expect(analyse(data).ranging[0].levels[0]).toMatchObject({ packets: 2, levelDbm: -65 });
});
