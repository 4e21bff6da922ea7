import { range, zip } from 'd3-array';
import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { csv, example, imported, warningsOf, withCampaign } from '../../testing/campaigns';
import { analyse } from '../analyse';
import { applyCure } from './cures';
import { distanceFaults } from './distance-faults';

const levelAt = (distanceM) => -40 - 25 * Math.log10(distanceM);
const ranging = (rows) => imported({ 'r.csv': csv('distance,rssi', rows) });

/** The outdoor example, with some distances of one group typed as others. */
async function mistyped(groupIndex, typedAs) {
  const data = await example('thesis-outdoor');
  const { points, groups } = data.campaign;
  const retyped = points.map((point) =>
    point.groupId === groups[groupIndex].id
      ? { ...point, distanceM: typedAs[point.distanceM] ?? point.distanceM }
      : point,
  );
  return withCampaign(data, { points: retyped });
}

it.each([0, 1])('names 12 m typed as 1.2 m in group %i of the outdoor example', async (group) => {
  const data = await mistyped(group, { 12: 1.2 });
  const [warning, ...others] = analyse(data).warnings;
  expect(others).toEqual([]);
  expect(warning.kind).toBe('misplaced-point');
  expect(warning.message).toMatch(/the point at 1\.2 m in height .* near 1[0-3]\.\d m/);
  expect(warningsOf(withCampaign(data, applyCure(data.campaign, warning.cures[0])))).toEqual([]);
});

it('finds two mistyped distances that would hide each other', async () => {
  const { warnings } = analyse(await mistyped(0, { 11: 1.1, 12: 1.2 }));
  expect(warnings.map(({ cures }) => cures[0].label).sort()).toEqual([
    'Switch the point at 1.1 m off',
    'Switch the point at 1.2 m off',
  ]);
});

it('calls a level that fits no distance nearby a reading', async () => {
  const rows = range(1, 13).map((distanceM) => [
    distanceM,
    distanceM === 9 ? -6.4 : levelAt(distanceM),
  ]);
  expect(warningsOf(await ranging(rows))).toEqual(['outlying-reading']);
});

it.each([
  [20, -128, ['outlying-reading']],
  [5, -6, ['outlying-reading']],
  // A fade, and a strong packet that is lost among the others.
  [20, -75, []],
  [200, -6, []],
])('among %i packets at −57 dBm, one at %i dBm gives %j', async (packets, strayDbm, kinds) => {
  const rows = range(1, 9).flatMap((distanceM) =>
    Array(packets).fill([distanceM, levelAt(distanceM)]),
  );
  const { warnings } = analyse(await ranging([[5, strayDbm], ...rows]));
  expect(warnings.map(({ kind }) => kind)).toEqual(kinds);
  for (const { message } of warnings) expect(message).toMatch(/^One reading of the point at 5 m/);
});

it('blames a point in at most one of fifty sound campaigns', () => {
  const random = seededRandom(1);
  const blamed = range(500).filter((trial) => {
    const observations = range(1, 7 + (trial % 20)).map((distanceM) => ({
      distanceM,
      levelDbm: levelAt(distanceM) + 4 * gaussian(random),
    }));
    return distanceFaults(observations).length > 0;
  });
  expect(blamed.length).toBeLessThanOrEqual(10);
});

it('says that the only anchor is off, and switches it on', async () => {
  const sound = await example('thesis-outdoor');
  const anchors = sound.campaign.anchors.map((anchor) => ({ ...anchor, enabled: false }));
  const data = withCampaign(sound, { anchors });
  const { warnings } = analyse(data);
  expect(warnings).toMatchObject([{ kind: 'too-few-anchors' }]);
  expect(applyCure(data.campaign, warnings[0].cures[0])).toEqual(sound.campaign);
});

it('takes a null of the ground’s reflection for a fade, and not for a wrong distance', async () => {
  const rows = range(1, 16).map((distanceM) => [
    distanceM,
    levelAt(distanceM) - (distanceM === 8 ? 20 : 0),
  ]);
  expect(warningsOf(await ranging(rows))).toEqual([]);
});

it('names a relayed packet of a long-range test, and does not doubt its metres', async () => {
  const distancesM = [120, 260, 510, 900, 1500, 2600];
  const levelsDbm = [-78, -92, -104, -113, -121, -60];
  const { warnings } = analyse(await ranging(zip(distancesM, levelsDbm)));
  expect(warnings).toMatchObject([
    { kind: 'no-reference-point' },
    { kind: 'outlying-reading', message: expect.stringContaining('at 2600 m') },
  ]);
});
