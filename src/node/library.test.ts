import { describe, expect, it } from 'vitest';
import { BalizaError, analyse, createDecoder, createTracker, openCampaign } from './library';

const opened = await openCampaign('public/examples/thesis-indoor');
const scoreIn = ({ scores }, id) => scores.find(({ method }) => method === id);

describe('a method of one’s own', async () => {
  const meanOf = (points, axis) =>
    points.reduce((total, point) => total + point[axis], 0) / points.length;
  const trainingSizes = new Set();
  const methods = [
    {
      name: 'middle',
      fit({ anchors, points }) {
        trainingSizes.add(points.length);
        return () => ({ x: meanOf(anchors, 'x'), y: meanOf(anchors, 'y') });
      },
    },
    { name: 'unsure', fit: () => () => ({ x: NaN, y: 1 }) },
    {
      name: 'broken',
      fit: () => {
        throw new RangeError('No matrix');
      },
    },
  ];
  const result = await analyse(opened, { methods });

  it('is scored as Baliza’s are, and never sees the point that it locates', () => {
    expect(scoreIn(result, 'middle').meanErrorM).toBeCloseTo(
      scoreIn(result, 'centre').meanErrorM,
      9,
    );
    expect([...trainingSizes]).toEqual([13]);
  });

  it('fails alone, with its name', async () => {
    const warnings = result.warnings.map(({ message }) => message).join('\n');
    expect(warnings).toContain('“unsure” gave x = NaN');
    expect(warnings).toContain('“broken” threw “RangeError: No matrix”');
    expect(scoreIn(result, 'broken')).toMatchObject({ meanErrorM: null, notLocated: 14 });
    expect(scoreIn(result, 'wcl').meanErrorM).toBe(
      scoreIn(await analyse(opened), 'wcl').meanErrorM,
    );
  });

  it('cannot take the name of another', async () => {
    await expect(analyse(opened, { methods: [{ ...methods[0], name: 'wcl' }] })).rejects.toThrow(
      'a name of its own',
    );
  });
});

it('throws a BalizaError for a missing file, a wrong setting and an unknown format', async () => {
  await expect(openCampaign('nowhere')).rejects.toThrow(BalizaError);
  await expect(analyse(opened, { settings: { folds: 1 } })).rejects.toMatchObject({
    kind: 'bad-setting',
  });
  await expect(analyse(opened, { statistic: 'median' })).rejects.toThrow(/“statistic”.*settings/);
  expect(() => createDecoder('morse')).toThrow(/no format “morse”.*text/);
});

it('decodes bytes that are split anywhere', () => {
  const decoder = createDecoder('text');
  const packets = ['RSSI: -6', '1\nRSSI: -63\n'].flatMap((text) => decoder.push(Buffer.from(text)));
  expect([...packets, ...decoder.flush()].map(({ rssi }) => rssi)).toEqual([-61, -63]);
});

it('follows a tag to the anchor that it is beside', () => {
  const tracker = createTracker(opened, { method: 'wcl' });
  for (const anchor of ['R1', 'R2', 'R3', 'R4']) {
    tracker.add({ time: 0.5, anchor, rssi: anchor === 'R1' ? -25 : -75 });
  }
  const [{ x, y }] = tracker.positionsAt(1);
  expect(Math.hypot(x, y)).toBeLessThan(0.5);
  expect(() => tracker.add({ time: 2, anchor: 'R1', rssi: NaN })).toThrow('needs numbers');
});
