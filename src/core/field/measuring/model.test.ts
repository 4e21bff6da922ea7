// Seeded random runs of the machine over a real Capture, beside a simple model. After every action:
// 1. a point's packets are exactly those of its accepted take, all its parts included;
// 2. loss counts only the time when the board was listening;
// 3. Undo restores what was there.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linksByPoint } from '../../campaign/levels';
import { isRecording } from '../../campaign/recording';
import { RIGS } from '../../campaign/rigs';
import { lossRate } from '../../campaign/tally';
import {
  ANCHOR_IDS,
  BLOCKS_PER_TAKE,
  MeasuringBench,
  PERIOD_MS,
} from '../../testing/measuring-bench';
import { MeasuringModel } from '../../testing/measuring-model';

const RUNS = 15;
const MAX_ATTEMPTS = 20;

function record(bench, model, fromScratch) {
  const { step } = bench.course;
  if (bench.rig === 'typed') {
    bench.sequence += 1;
    model.typeIn(step, bench.sequence);
    bench.typeIn(bench.sequence);
  } else {
    model.record(step, fromScratch);
    bench.record(fromScratch);
  }
}

function unplug(bench, model, anchorId) {
  bench.unplug(anchorId);
  model.unplugged();
}

/** Each does one thing to both. Any may come at any time, whether it makes sense then or not. */
const ACTIONS = {
  record: (bench, model) => record(bench, model, false),
  'start again': (bench, model) => record(bench, model, true),
  wait(bench, model) {
    model.hear(bench.transmit());
    bench.settle();
  },
  'wait a minute'(bench, model) {
    // By then every board that is plugged in has its packets.
    for (let block = 0; block < BLOCKS_PER_TAKE; block++) ACTIONS.wait(bench, model);
    bench.nowMs += 60_000;
    bench.sequence += 60_000 / PERIOD_MS;
    bench.settle();
  },
  end(bench, model) {
    model.end();
    bench.press('end');
  },
  cancel(bench, model) {
    model.cancel();
    bench.press('cancel');
  },
  skip(bench, model) {
    const { step } = bench.course;
    if (step && !model.running) model.moved(step);
    bench.press('skip');
  },
  retake(bench, model) {
    const from = bench.course.step;
    const to = model.running ? from : (model.lastTake?.step ?? from);
    if (JSON.stringify(to) !== JSON.stringify(from)) model.moved(from);
    expect(bench.press('retake').course.step).toEqual(to);
  },
  'go to the first': (bench) => bench.press('go-to', { step: bench.course.steps[0] }),
  undo(bench, model) {
    const from = bench.course.step;
    const to = model.running ? undefined : model.undo();
    expect(bench.press('undo').course.step).toEqual(to === undefined ? from : to);
  },
  'unplug R1': (bench, model) => unplug(bench, model, 'a1'),
  'unplug R2': (bench, model) => unplug(bench, model, 'a2'),
  'plug in': (bench) => ANCHOR_IDS.forEach((id) => bench.plugIn(id)),
  crash(bench, model) {
    model.crash(bench.nowMs);
    bench.crash();
  },
  reload(bench, model) {
    model.reload();
    bench.reload();
  },
  'reload with packets unsaved'(bench, model) {
    bench.transmit();
    ACTIONS.reload(bench, model);
  },
  'reload between a take’s last two writes'(bench, model) {
    for (let block = 0; block < BLOCKS_PER_TAKE && model.running; block++) {
      model.hear(bench.transmit());
      bench.flush();
    }
    ACTIONS.reload(bench, model);
  },
};

const oneOf = (...names) => fc.constantFrom(...names).map((name) => (name ? [name] : []));
const upTo = (maxLength, ...names) => fc.array(fc.constantFrom(...names), { maxLength });

/** An attempt at a take, and what befalls it. Wholly random actions would seldom get that far. */
const attempt = fc.tuple(
  oneOf('plug in', 'plug in', null),
  oneOf('retake', 'retake', null),
  oneOf('record', 'record', 'start again'),
  oneOf('wait', 'wait', null),
  oneOf('reload', 'crash', 'unplug R1', 'unplug R2', 'wait a minute'),
  upTo(2, 'wait', 'wait a minute', 'cancel', 'plug in'),
  upTo(2, ...Object.keys(ACTIONS)),
);
const actions = fc
  .array(attempt, { maxLength: MAX_ATTEMPTS, size: 'max' })
  .map((attempts) => attempts.flat(2));

function sequencesOf({ take, link, readings }) {
  const linkIndex = take.links.indexOf(link);
  return [...(readings?.sequence ?? [])].filter((_, row) => readings.link[row] === linkIndex);
}

const percent = (loss) => (loss === null ? 'unknown' : `${(100 * loss).toFixed(6)} %`);

/** What the analysis would find on disk, and what the model says, a line for each link. */
function linksOf(bench, model) {
  const { stored } = bench;
  const links = linksByPoint(stored);
  const found = [];
  const expected = [];
  for (const { id: pointId } of stored.campaign.points) {
    for (const anchorId of ANCHOR_IDS) {
      const parts = links.get(pointId)?.get(anchorId) ?? [];
      const summarised = parts.flatMap(({ link }) => link.summaries.map(({ packets }) => packets));
      const loss = lossRate(parts.map(({ link }) => link));
      found.push(
        [pointId, anchorId, parts.flatMap(sequencesOf), summarised, percent(loss)].join('|'),
      );
      const { heard, sent, typed } = model.linkAt(pointId, anchorId);
      const trueLoss = sent > 0 ? 1 - heard.length / sent : null;
      expected.push([pointId, anchorId, heard, typed, percent(trueLoss)].join('|'));
    }
  }
  return { found: found.join('\n'), expected: expected.join('\n') };
}

describe.each(Object.keys(RIGS))('a %s rig', (rig) => {
  it.each(rig === 'typed' ? ['packets'] : ['packets', 'time'])(
    'follows the model when takes end by %s',
    (endBy) => {
      const property = fc.property(actions, fc.constantFrom(0, 3), (names, countdownS) => {
        const bench = new MeasuringBench({ rig, endBy, countdownS });
        const model = new MeasuringModel((anchorId) => bench.isPluggedIn(anchorId));
        for (const name of names) {
          ACTIONS[name](bench, model);
          const { found, expected } = linksOf(bench, model);
          expect(found).toBe(expected);
          expect(bench.phase).toBe(model.running ? 'recording' : 'ready');
        }
        expect(bench.stored.recordings.every(isRecording)).toBe(true);
      });
      fc.assert(property, { seed: rig.length * endBy.length, numRuns: RUNS });
    },
  );
});
