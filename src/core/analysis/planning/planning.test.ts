import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { newCampaign } from '../../campaign/campaign';
import { addAnchor } from '../../campaign/edits';
import { imageCorners, scaleImage } from '../../campaign/floor-image';
import { newFloor } from '../../campaign/floors';
import { simulatedHouse } from '../../campaign/house-template';
import { checkOutline } from '../../campaign/outline';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { seededRandom } from '../../maths/numerics/random';
import {
  IDENTITY,
  archiveOf,
  imported,
  refusal,
  scoreOf,
  surveyTables,
  withFloor,
} from '../../testing/campaigns';
import { checkLayout } from '../diagnosis/check-layout';
import { trackingSiteOf } from '../tracking/tracking-site';
import { boundMap, cramerRaoBoundM, plannedArea } from './cramer-rao';
import { suggestLayout, surplusAnchors } from './suggest-layout';
import { surveyAdvice } from './survey-advice';

const positions = (...pairs) => pairs.map(([xM, yM]) => ({ xM, yM, zM: null }));
const corners = (...pairs) => pairs.map(([xM, yM]) => ({ xM, yM }));
const SQUARE = positions([0, 0], [10, 0], [10, 10], [0, 10]);
const L_SHAPE = corners([0, 0], [12, 0], [12, 4], [4, 4], [4, 12], [0, 12]);
const PROPAGATION = { exponent: 2.5, sigmaDb: 4 };

describe('the Cramér-Rao bound', () => {
  it('is 2.605 m at the centre of a 10 m square', () => {
    expect(cramerRaoBoundM(SQUARE, positions([5, 5])[0], PROPAGATION)).toBeCloseTo(2.605, 3);
  });

  it('is infinite, and never NaN, where the anchors cannot fix a position', () => {
    for (const anchors of [[], SQUARE.slice(0, 1)]) {
      expect(boundMap(anchors, SQUARE, null, PROPAGATION)).toMatchObject({
        medianM: Infinity,
        worstM: Infinity,
      });
    }
  });
});

describe('a suggested layout', () => {
  const emptyCampaign = {
    ...newCampaign('positioning', '', IDENTITY),
    floors: [newFloor('f', '', { outline: L_SHAPE })],
  };

  const request = (anchorCount, fields = {}) => ({
    floor: emptyCampaign.floors[0],
    anchorCount,
    measuredIds: new Set(),
    ...fields,
  });

  it('keeps to the walls when asked, where it would otherwise use the middle', () => {
    const floor = newFloor('f', '', { outline: SQUARE });
    const campaign = { ...emptyCampaign, floors: [floor] };
    const insetsM = (onWalls) =>
      suggestLayout(campaign, request(6, { floor, onWalls })).value.anchors.map(({ xM, yM }) =>
        Math.min(xM, yM, 10 - xM, 10 - yM),
      );
    expect(insetsM(true)).toEqual(Array(6).fill(0));
    expect(Math.max(...insetsM(false))).toBeGreaterThan(1);
  });

  it('changes only the floor that it is asked about', () => {
    const house = simulatedHouse('', IDENTITY);
    const { anchors } = suggestLayout(house, request(5, { floor: house.floors[1] })).value;
    expect(anchors.slice(0, 4)).toEqual(house.anchors.slice(0, 4));
    expect(anchors.slice(4).map(({ floorId }) => floorId)).toEqual(Array(5).fill('floor-2'));
  });

  it.each([3, 5, 9])('of %i anchors stays inside an L, and beats seeded random ones', (count) => {
    const { anchors } = suggestLayout(emptyCampaign, request(count)).value;
    expect(anchors.map((anchor) => distanceOutsideM(L_SHAPE, anchor))).toEqual(
      Array(count).fill(0),
    );
    const random = seededRandom(count);
    const suggested = boundMap(anchors, L_SHAPE, null, PROPAGATION);
    const rivals = range(20).map(() => {
      const drawn = positions(...range(200).map(() => [12 * random(), 12 * random()])).filter(
        (position) => distanceOutsideM(L_SHAPE, position) === 0,
      );
      return boundMap(drawn.slice(0, count), L_SHAPE, null, PROPAGATION);
    });
    const medianOfRivals = (key) => rivals.map((rival) => rival[key]).sort((a, b) => a - b)[10];
    expect(suggested.medianM).toBeLessThan(medianOfRivals('medianM'));
    expect(suggested.worstM).toBeLessThan(medianOfRivals('worstM'));
  });

  it('keeps anchors that are locked or have readings', () => {
    const before = [
      { xM: 0, yM: 0, locked: true },
      { xM: 1, yM: 0 },
      { xM: 0, yM: 1 },
    ].reduce((campaign, anchor) => addAnchor(campaign, anchor), emptyCampaign);
    const { anchors } = suggestLayout(
      before,
      request(4, { measuredIds: new Set([before.anchors[1].id]) }),
    ).value;
    expect(anchors.slice(0, 2)).toEqual(before.anchors.slice(0, 2));
    expect(anchors[2]).not.toEqual(before.anchors[2]);
    expect(suggestLayout(before, request(2)).value.anchors).toHaveLength(2);
    expect(suggestLayout(before, request(1)).problem.kind).toBe('all-locked');
    expect(
      suggestLayout(
        { ...emptyCampaign, floors: [newFloor('f')] },
        request(4, { floor: newFloor('f') }),
      ).problem.kind,
    ).toBe('no-area');
  });

  it('tells beforehand which anchors it removes', () => {
    const before = ['Door', 'Desk', 'Window', 'Kitchen', 'Stairs'].reduce(
      (campaign, name) => addAnchor(campaign, { name, xM: 1, yM: 1 }),
      emptyCampaign,
    );
    const measuredIds = new Set([before.anchors[4].id]);
    const namesOf = (anchors) => anchors.map(({ name }) => name);
    expect(namesOf(surplusAnchors(before, request(3, { measuredIds })))).toEqual([
      'Window',
      'Kitchen',
    ]);
    expect(namesOf(suggestLayout(before, request(3, { measuredIds })).value.anchors)).toEqual([
      'Door',
      'Desk',
      'Stairs',
    ]);
    for (const count of [1, 5, 6]) {
      expect(surplusAnchors(before, request(count, { measuredIds }))).toEqual([]);
    }
  });
});

it('suggests the next point on the side that has none, and gives the fitted exponent', async () => {
  const data = await imported(
    surveyTables({ places: [1, 3].flatMap((x) => [1, 4, 6, 9].map((y) => [x, y])) }),
  );
  const { nextPoint, propagation } = surveyAdvice(trackingSiteOf(data), plannedArea(data.campaign));
  expect(nextPoint.xM).toBeGreaterThan(6);
  expect(propagation.exponent).toBeCloseTo(2.5, 0);
});

describe('an outline', () => {
  it.each([
    [
      'outline-crosses',
      [
        [0, 0],
        [4, 4],
        [4, 0],
        [0, 4],
      ],
    ],
    [
      'outline-crosses',
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [2, 0],
        [0, 4],
      ],
    ],
    [
      'outline-flat',
      [
        [0, 0],
        [1, 1],
        [3, 3],
      ],
    ],
    [
      'outline-corners',
      [
        [0, 0],
        [1, 1],
      ],
    ],
  ])('is refused as %s', (kind, pairs) =>
    expect(checkOutline(corners(...pairs)).problem.kind).toBe(kind),
  );

  it('names the points that it leaves out', async () => {
    const { campaign } = await imported(surveyTables());
    expect(checkLayout({ ...campaign, floors: [newFloor('f', '', { outline: L_SHAPE })] })).toEqual(
      [{ kind: 'outside-outline', message: expect.stringContaining('P2 and P3,') }],
    );
  });

  it('settles which side of a line of anchors the tag is on', async () => {
    const data = await imported(
      surveyTables({ anchors: { A: [0, 0], B: [5, 0], C: [10, 0] }, places: [[3, 4]] }),
    );
    const yWith = (outline) =>
      scoreOf(withFloor(data, { outline }), 'blend').estimates[0].position.yM;
    expect(Math.abs(yWith(null))).toBeLessThan(0.1);
    expect(yWith(corners([0, 0], [10, 0], [10, 6], [0, 6]))).toBeGreaterThan(2);
  });
});

describe('a floor-plan image', () => {
  const image = {
    dataUrl: 'data:image/png;base64,AAAA',
    widthPx: 200,
    heightPx: 100,
    xM: 0,
    yM: 0,
    widthM: 10,
  };
  const fileOf = async (data) => ({ 'c.baliza': await archiveOf(data) });

  it('is scaled about the first of two points', () => {
    const [first, second] = corners([1, 1], [4, 5]);
    expect(imageCorners(scaleImage(image, first, second, 10).value)).toEqual(
      corners([-1, -1], [19, 9]),
    );
    expect(scaleImage(image, first, first, 10).problem.kind).toBe('points-too-close');
  });

  it('travels in the .baliza file with the outline, and may not link to another file', async () => {
    const data = withFloor(await imported(surveyTables()), {
      image: image,
      outline: L_SHAPE,
    });
    expect((await imported(await fileOf(data))).campaign).toEqual(data.campaign);
    const linked = withFloor(data, { image: { ...image, dataUrl: 'plan.png' } });
    expect((await refusal(await fileOf(linked))).message).toContain('image.dataUrl');
  });
});
