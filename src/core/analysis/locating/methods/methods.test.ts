import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  csv,
  imported,
  importedAsIs,
  scoreOf,
  surveyTables,
  withAnalysis,
} from '../../../testing/campaigns';
import { analyse } from '../../analyse';

const near = (xM, yM, digits = 2) => ({
  xM: expect.closeTo(xM, digits),
  yM: expect.closeTo(yM, digits),
});

/** One unknown point, and anchors [x, y, z] pinned so that their levels give exactly these ranges. */
function campaignWithRanges(anchors, ranges, tagZ = '') {
  return imported({
    'anchors.csv': csv(
      'anchor,x,y,z,reference_dbm,exponent',
      anchors.map(([x, y, z], index) => [index, x, y, z, -40, 2]),
    ),
    'samples.csv': csv(
      'point,x,y,z,anchor,rssi',
      ranges.map((range, index) => ['P', '', '', tagZ, index, -40 - 20 * Math.log10(range)]),
    ),
  });
}
const fixOf = (data, id) => scoreOf(data, id).estimates[0];
const TRIANGLE = [
  [0, 0],
  [10, 0],
  [0, 10],
];
const RANGE_FITS = ['trilateration', 'linear-least-squares', 'maximum-likelihood'];

describe('centroids', async () => {
  const data = await campaignWithRanges(TRIANGLE, [1, 10, 10]);

  it.each([
    ['centroid', 10 / 3],
    ['wcl', 1 / 1.2],
    ['wcl-power', 0.1 / 1.02],
    ['wcl-level', 10 / 60 / (1 / 40 + 2 / 60)],
  ])('%s gives the hand-computed position', (id, along) => {
    expect(fixOf(data, id).position).toEqual(near(along, along, 6));
  });

  it('takes any power, or fits one', async () => {
    expect(
      fixOf(withAnalysis(data, { parameters: { 'wcl-power': { g: 3 } } }), 'wcl-power').position.xM,
    ).toBeCloseTo(0.01 / 1.002, 6);
    const survey = await imported(surveyTables());
    const errorWith = (g) =>
      scoreOf(withAnalysis(survey, { parameters: { 'wcl-power': { g } } }), 'wcl-power').meanErrorM;
    expect(errorWith(null)).toBeLessThan(Math.min(errorWith(1), errorWith(4)));
  });
});

describe('range fits', () => {
  it.each(RANGE_FITS)('%s finds (0, 0) from anchors on the axes', async (id) => {
    const data = await campaignWithRanges(
      [
        [69, 0],
        [0, 50],
        [0, 80],
      ],
      [69, 50, 80],
    );
    expect(fixOf(data, id)).toMatchObject({ position: near(0, 0), poorFit: false });
  });

  it.each(RANGE_FITS)('%s allows for known heights', async (id) => {
    const anchors = TRIANGLE.map(([x, y], index) => [x, y, 2 + index]);
    const data = await campaignWithRanges(
      anchors,
      anchors.map(([x, y, z]) => Math.hypot(x - 2, y - 3, z - 0.5)),
      0.5,
    );
    expect(fixOf(data, id).position).toEqual(near(2, 3));
  });

  it.each(RANGE_FITS)('%s marks circles that do not meet as a poor fit', async (id) => {
    expect(fixOf(await campaignWithRanges(TRIANGLE, [1, 1, 1]), id).poorFit).toBe(true);
  });

  it.each([...RANGE_FITS, 'blend'])(
    '%s does not snap to an anchor whose range is under its height',
    async (id) => {
      const high = TRIANGLE.map(([x, y]) => [x, y, 2.2]);
      const fromAnchorM = async (othersM) =>
        Math.hypot(
          ...Object.values(
            fixOf(await campaignWithRanges(high, [1.5, othersM, othersM], 0.3), id).position,
          ),
        );
      // The other anchors still count: the nearer they seem, the further it moves to them.
      expect(await fromAnchorM(9.2)).toBeGreaterThan(0.1);
      expect(await fromAnchorM(8)).toBeGreaterThan(await fromAnchorM(9.2));
      expect(await fromAnchorM(8)).toBeLessThan(5);
    },
  );

  it('warns of anchors in a line, and gives both images', async () => {
    const data = await campaignWithRanges(
      [
        [0, 0],
        [5, 0],
        [10, 0],
      ],
      [5, 4.472, 8.062],
    );
    for (const id of ['trilateration', 'maximum-likelihood']) {
      expect(fixOf(data, id)).toMatchObject({ position: near(3, 4), mirror: near(3, -4) });
    }
    expect(fixOf(data, 'linear-least-squares').problem.kind).toBe('collinear-anchors');
    expect(analyse(data).warnings[0].message).toContain('(3.00, 4.00) and (3.00, −4.00)');
  });
});

describe('methods that compare with calibration points', async () => {
  const data = withAnalysis(
    await imported({
      'anchors.csv': 'anchor,x,y\nA,0,0\nB,10,0\nC,0,10',
      'samples.csv': csv(
        'point,role,x,y,anchor,rssi',
        [
          ['C1', 'calibration', 0, 2, -51],
          ['C2', 'calibration', 8, 2, -53],
          ['C3', 'calibration', 5, 9, -70],
          ['T', 'test', 1, 1, -50],
        ].flatMap(([name, role, x, y, level]) => [
          [name, role, x, y, 'A', level],
          [name, role, x, y, 'B', -60],
          [name, role, x, y, 'C', -60],
        ]),
      ),
    }),
    { parameters: { 'nearest-neighbours': { k: 2 }, landmarc: { k: 2 } } },
  );

  it('weights the neighbours at 1 and 3 dB by 1/E, or by 1/E² for LANDMARC', () => {
    expect(fixOf(data, 'nearest-neighbours').position).toEqual(near(2, 2));
    expect(fixOf(data, 'landmarc').position).toEqual(near(0.8, 2));
  });

  it('closes in on a point by ring overlap', async () => {
    const positions = [1, 3, 5, 7, 9].flatMap((x) => [1, 3, 5, 7, 9].map((y) => [x, y]));
    const tables = surveyTables({
      places: [[3.6, 6.2], ...positions],
      roleOf: (point) => (point ? 'calibration' : 'test'),
    });
    expect(fixOf(await imported(tables), 'ring-overlap').errorM).toBeLessThan(0.5);
  });

  it.each(['nearest-neighbours', 'landmarc', 'ring-overlap'])(
    '%s says when there are none',
    async (id) => {
      expect(fixOf(await campaignWithRanges(TRIANGLE, [5, 5, 5]), id).problem.kind).toBe(
        'no-calibration',
      );
    },
  );
});

function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return value && typeof value === 'object' && !ArrayBuffer.isView(value)
    ? Object.values(value).flatMap(numbersIn)
    : [];
}

it('gives finite figures or a reason on any survey, and a default with a region for all that was heard', async () => {
  const coordinate = fc.oneof(
    fc.integer({ min: 0, max: 2 }),
    fc.constantFrom(0.0001, -7.5, 300, 1e8),
  );
  const position = fc.tuple(coordinate, coordinate, fc.constantFrom('', 0, 2.5));
  const level = fc.constantFrom('', -0.5, -40, -40, -61.5, -149);
  const point = fc.tuple(
    position,
    fc.constantFrom('', 'calibration', 'test'),
    fc.constantFrom('', 'A0', 'A1'),
    fc.array(level, { minLength: 4, maxLength: 4 }),
  );
  const anchor = fc.tuple(position, fc.constantFrom('', '', 0.1, 9));
  await fc.assert(
    fc.asyncProperty(
      fc.array(anchor, { minLength: 1, maxLength: 4 }),
      fc.array(point, { minLength: 1, maxLength: 6 }),
      async (anchors, points) => {
        const result = analyse(
          await importedAsIs({
            'a.csv': csv(
              'anchor,x,y,z,exponent',
              anchors.map(([coordinates, exponent], index) => [
                `A${index}`,
                ...coordinates,
                exponent,
              ]),
            ),
            's.csv': csv(
              'point,role,tag,x,y,z,anchor,rssi',
              points.flatMap(([coordinates, role, tag, levels], index) =>
                anchors.map((_, anchorIndex) => [
                  index,
                  role,
                  tag,
                  ...coordinates,
                  `A${anchorIndex}`,
                  levels[anchorIndex],
                ]),
              ),
            ),
          }),
        );
        expect(numbersIn(result).filter((value) => !Number.isFinite(value))).toEqual([]);
        expect(JSON.stringify(result.warnings)).not.toMatch(/NaN|undefined|Infinity/);
        for (const { levelsDbm, region } of scoreOf(null, 'blend', result.positioning).estimates) {
          expect(region?.areaM2 > 0).toBe(levelsDbm.some((levelDbm) => levelDbm !== null));
        }
      },
    ),
    { seed: 3, numRuns: 60 },
  );
});
