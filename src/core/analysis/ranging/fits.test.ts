import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { mean, momentsOf } from '../../maths/statistics';
import { csv, imported } from '../../testing/campaigns';
import { analyse } from '../analyse';
import { fitCensored } from './censored-fit';
import { confidenceIntervals, fitPathLoss, predictionIntervalDbm } from './least-squares';
import { correctForLoss } from './loss-correction';
import { packetViews } from './packet-views';

const within = ([low, high], value) => Number(low <= value && value <= high);
const levelAt = (distanceM) => -40 - 27 * Math.log10(distanceM);
const groupOf = async (rows, header = 'distance,rssi') =>
  analyse(await imported({ 'r.csv': csv(header, rows) })).ranging[0];

it('gives intervals that cover the exponent, the reference, σ and a new point 95 % of the time', () => {
  const random = seededRandom(7);
  const trials = range(2000).map(() => {
    const measure = (distanceM) => ({
      distanceM,
      levelDbm: levelAt(distanceM) + 4 * gaussian(random),
    });
    const fit = fitPathLoss([1, 2, 3, 5, 8, 12].map(measure));
    const { exponent, referenceDbm, sigmaDb } = confidenceIntervals(fit);
    return [
      within(exponent, 2.7),
      within(referenceDbm, -40),
      within(sigmaDb, 4),
      within(predictionIntervalDbm(fit, 20), measure(20).levelDbm),
    ];
  });
  // Three standard errors of a share of 2000 trials are 0.015.
  for (const index of range(4)) {
    const coverage = mean(trials.map((hits) => hits[index]));
    expect(Math.abs(coverage - 0.95)).toBeLessThan(0.015);
  }
});

it('counts points, not packets', async () => {
  const rows = [
    [1, -41],
    [2, -47],
    [4, -58],
    [8, -63],
  ];
  const repeated = await groupOf([...rows, ...Array(500).fill(rows[2])]);
  expect(confidenceIntervals(repeated.fit)).toEqual(confidenceIntervals((await groupOf(rows)).fit));
});

describe('with a receiver whose floor is −90 dBm', () => {
  const random = seededRandom(11);
  const simulatePoints = (backgroundLoss = 0) =>
    range(30).map((step) => {
      const distanceM = 1 + 3.5 * step;
      const meanDbm = levelAt(distanceM) + 3 * gaussian(random);
      const levels = range(60).map(() => Math.round(meanDbm + 3 * gaussian(random)));
      return {
        distanceM,
        packets: levels.map((level) => (level >= -90 && random() >= backgroundLoss ? level : null)),
      };
    });
  const lossyPointsOf = (points) =>
    points.map(({ distanceM, packets }) => {
      const received = momentsOf(packets.filter(Boolean));
      return { distanceM, received, lostCount: 60 - received.count };
    });

  it.each([0, 0.1])(
    'the censored fit removes the bias, with %f of background loss',
    (backgroundLoss) => {
      const trials = range(200).map(() => lossyPointsOf(simulatePoints(backgroundLoss)));
      const leastSquares = trials.map((points) =>
        fitPathLoss(
          points
            .filter(({ received }) => received.count > 0)
            .map(({ distanceM, received }) => ({ distanceM, levelDbm: received.mean })),
        ),
      );
      const censored = trials.map((points) => fitCensored(correctForLoss(points, -90.5)));
      expect(mean(leastSquares.map(({ exponent }) => exponent))).toBeLessThan(2.5);
      expect(mean(censored.map(({ exponent }) => exponent))).toBeCloseTo(2.7, 1);
      expect(
        mean(censored.map((fit) => within(confidenceIntervals(fit).exponent, 2.7))),
      ).toBeGreaterThan(0.9);
    },
  );

  it('takes the loss from a table’s sequence numbers, and warns of the floor', async () => {
    const points = simulatePoints();
    const rows = points.flatMap(({ distanceM, packets }) =>
      packets.map((level, sequence) => [distanceM, 60, sequence, level]),
    );
    const { ranging, warnings } = analyse(
      await imported({ 'r.csv': csv('distance,packets_sent,sequence,rssi', rows) }),
    );
    expect(ranging[0].censoredFit.value.exponent).toBeCloseTo(
      fitCensored(correctForLoss(lossyPointsOf(points), -90.5)).exponent,
      4,
    );
    expect(ranging[0].models.censored.value.heldOutErrorM).toBeGreaterThan(0);
    expect(warnings.map(({ kind }) => kind)).toEqual(['floor-levels']);
  });

  it('offers no censored fit for loss that does not depend on the level', () => {
    expect(correctForLoss(lossyPointsOf(simulatePoints(0.1).slice(0, 6)), -85)).toBeNull();
  });
});

it('recovers a quadratic, and predicts held-out points with it', async () => {
  const group = await groupOf(
    [-45, -50, -60, -70, -80].map((level) => [0.01 * (level + 40) ** 2 + 2, level]),
  );
  expect(group.quadratic).toEqual([18, 0.8, 0.01].map((value) => expect.closeTo(value, 6)));
  expect(group.models.quadratic.value.heldOutErrorM).toBeCloseTo(0, 6);
});

it('holds each point out of the fit that ranges it', async () => {
  // The other points give −40 dBm and an exponent of 2, which put −100 dBm at 1000 m.
  const { models } = await groupOf([
    [1, -40],
    [10, -60],
    [100, -80],
    [500, -100],
  ]);
  for (const id of ['least-squares', 'mean-exponent']) {
    expect(models[id].value.rows[3].heldOutErrorM).toBeCloseTo(500);
    expect(models[id].value.heldOutErrorM).toBeGreaterThan(models[id].value.inSampleErrorM);
  }
});

it('counts a point’s packets by level, and keeps a dip when it decimates their series', async () => {
  const levels = range(5000).map((index) => (index === 1234 ? -53 : -50 - (index % 2)));
  const data = await imported({
    'r.csv': csv(
      'distance,rssi',
      levels.map((level) => [2, level]),
    ),
  });
  const [{ histogram, series }] = packetViews(data, data.campaign.points[0].id);
  expect(histogram.map(Object.values)).toEqual([
    [-53, 1],
    [-52, 0],
    [-51, 2500],
    [-50, 2499],
  ]);
  expect(series.length).toBeLessThanOrEqual(1000);
  expect(series).toContainEqual({ packet: 1235, levelDbm: -53 });
});
