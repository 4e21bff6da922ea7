// Seeded runs in which three people edit copies of one campaign and pass files between them.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { IDENTITY, tablesOf } from '../../testing/campaigns';
import { addFiles, edit, editItem, measure, withoutHistory } from '../../testing/copies';
import { addAnchor, addGroup, addPoints, idsInUse, removePoint } from '../edits';
import { linksByPoint, pooledLevel } from '../levels';
import { withTallies } from '../tally';
import { TEMPLATES } from '../templates';
import { mergeCampaigns } from './merge';

const RUNS = Number(process.env.MERGE_RUNS ?? 150);

function startingCampaign(kind) {
  let campaign = TEMPLATES.find(({ id }) => id === `empty-${kind}`).create('Site', IDENTITY);
  const places = [1, 2, 3, 4];
  if (kind === 'positioning') {
    for (const n of [0, 1, 2]) campaign = addAnchor(campaign, { xM: 5 * n, yM: 9 * (n % 2) });
  }
  campaign = addPoints(
    campaign,
    'g1',
    places.map((n) => placeAt(campaign, n)),
  );
  return measure(measure({ campaign, recordings: [], readings: new Map() }, 'p1', -40), 'p2', -46);
}

function placeAt({ kind }, n) {
  return kind === 'ranging' ? { distanceM: n } : { xM: n, yM: 2 + (n % 3) };
}

const pick = (items, n) => items[n % items.length];
const change = (list, changeOf) => (data, n, fresh) => {
  const item = pick(data.campaign[list], n);
  return editItem(data, list, item.id, changeOf(item, fresh, data.campaign));
};
const changeTake = (changeOf) => (data, n) => {
  const take = pick(data.recordings, n);
  return edit(data, {}, [withTallies({ ...take, ...changeOf(take) }, data.readings.get(take.id))]);
};

/** `fresh` is a number that no other step has, so that every take's levels are its own. */
const EDITS = {
  measure: (data, n, fresh) => measure(data, pick(data.campaign.points, n).id, -50 - fresh / 64),
  retake: (data, n, fresh) =>
    measure(data, pick(data.campaign.points, n).id, -50 - fresh / 64, { isRetake: true }),
  addPoint: (data, n, fresh) =>
    edit(
      data,
      addPoints(data.campaign, pick(data.campaign.groups, n).id, [
        placeAt(data.campaign, 5 + fresh),
      ]),
    ),
  addGroup: (data, _, fresh) => edit(data, addGroup(data.campaign, fresh)),
  addAnchor: (data, _, fresh) => edit(data, addAnchor(data.campaign, { xM: fresh, yM: -3 })),
  removePoint(data, n) {
    const { id } = pick(data.campaign.points, n);
    const isInUse = idsInUse(data.campaign, data.recordings).points.has(id);
    return isInUse ? data : edit(data, removePoint(data.campaign, id));
  },
  movePoint: change('points', (_, fresh, campaign) => placeAt(campaign, 5.5 + fresh)),
  switchPoint: change('points', ({ enabled }) => ({ enabled: !enabled })),
  giveRole: change('points', ({ role }) => ({ role: role === 'test' ? 'calibration' : 'test' })),
  moveAnchor: change('anchors', ({ xM }, fresh) => ({ xM: xM + fresh / 100 })),
  renameAnchor: change('anchors', (_, fresh) => ({ name: `Anchor ${fresh}` })),
  renameGroup: change('groups', (_, fresh) => ({ name: `Path ${fresh}` })),
  switchTake: changeTake(({ enabled }) => ({ enabled: !enabled })),
  correctOffset: changeTake(({ links }) => ({
    links: links.map((link) => ({ ...link, offsetDb: link.offsetDb + 1 })),
  })),
};

/** A choice that goes by the values, and so is the same whichever side asks. */
function choose({ options, mine, theirs }) {
  if (options.some(([answer]) => answer === 'both') && (mine + theirs).length % 2) return 'both';
  return mine < theirs ? 'mine' : 'theirs';
}

let mergeCount = 0;

/** Does what an import does, without the cost of a zip. With no `answer`, a question is a failure. */
function addCopy(mine, copy, answer?) {
  mergeCount += 1;
  const prefixed = (id) => `${mergeCount}-${id}`;
  const recordings = copy.recordings.map((take) => ({
    ...take,
    id: prefixed(take.id),
    origin: take.origin ?? take.id,
    replaces: take.replaces.map(prefixed),
  }));
  const readings = new Map([
    ...mine.readings,
    ...copy.recordings.map(({ id }) => [prefixed(id), copy.readings.get(id)]),
  ]);
  const answers = {};
  for (;;) {
    const merged = mergeCampaigns(mine, { ...copy, recordings }, answers, mergeCount).value;
    const question = merged.differences.find((difference) => difference.answer === null);
    if (question && !answer) throw new Error(JSON.stringify(question));
    if (question) {
      answers[question.key] = answer(question);
      continue;
    }
    const retallied = (take) =>
      merged.staleIds.includes(take.id) ? withTallies(take, readings.get(take.id)) : take;
    return { campaign: merged.campaign, recordings: merged.recordings.map(retallied), readings };
  }
}

const step = fc.record({
  who: fc.nat(2),
  what: fc.constantFrom(...Object.keys(EDITS), 'measure', 'receive', 'receive', 'receive'),
  n: fc.nat(20),
});
const story = fc.record({
  kind: fc.constantFrom('ranging', 'positioning'),
  steps: fc.array(step, { minLength: 6, maxLength: 20, size: 'max' }),
  // Copies keep no history before this step, as in format 1.
  upgradeStep: fc.oneof(fc.constant(0), fc.nat(20)),
});

function play({ kind, steps, upgradeStep }) {
  const copies = Array(3).fill(startingCampaign(kind));
  for (const [index, { who, what, n }] of steps.entries()) {
    if (what === 'receive' && index < upgradeStep) continue;
    const next =
      what === 'receive'
        ? addCopy(copies[who], pick(copies, n), choose)
        : EDITS[what](copies[who], n, index + 1);
    copies[who] = index < upgradeStep ? withoutHistory(next) : next;
  }
  return copies;
}

const check = (seed, test, numRuns = RUNS) =>
  fc.assert(
    fc.asyncProperty(story, async (told) => test(play(told))),
    { seed, numRuns, endOnFailure: true },
  );

/** Each take's levels as the boards sent them, which no edit changes. */
const rawTakes = ({ recordings, readings }) =>
  recordings.map(({ id }) => readings.get(id).level.join());

it('no reading is lost or doubled', () =>
  check(1, (copies) => {
    const merged = addCopy(addCopy(copies[0], copies[1], choose), copies[2], choose);
    expect(rawTakes(merged).sort()).toEqual([...new Set(copies.flatMap(rawTakes))].sort());
    for (const take of merged.recordings) {
      expect(take).toEqual(withTallies(take, merged.readings.get(take.id)));
    }
  }));

it('merging twice adds nothing, and asks nothing', () =>
  check(2, ([mine, theirs]) => {
    const once = addCopy(mine, theirs, choose);
    for (const earlier of [theirs, mine, once]) {
      const twice = addCopy(once, earlier);
      expect(twice.recordings).toEqual(once.recordings);
      const unstamped = { changedAtMs: 0, history: {} };
      expect({ ...twice.campaign, ...unstamped }).toEqual({ ...once.campaign, ...unstamped });
    }
  }));

it('a campaign’s own plain tables add nothing to it', () =>
  check(
    3,
    async ([mine, theirs]) => {
      const once = addCopy(mine, theirs, choose);
      fc.pre(
        once.recordings.some(
          ({ enabled, pointId }) =>
            enabled && once.campaign.points.find(({ id }) => id === pointId).enabled,
        ),
      );
      const again = await addFiles(once, await tablesOf(once));
      expect(again.recordings).toEqual(once.recordings);
      expect(again.campaign.points).toEqual(once.campaign.points);
    },
    RUNS / 10,
  ));

/** Every number of the analysis, in order. Ids and names are left out, since each side has its own. */
function figuresOf(data) {
  const figures = [];
  const { ranging, positioning } = analyse(data);
  JSON.stringify([ranging, positioning], (_, value) => {
    if (typeof value === 'number') figures.push(value);
    return value;
  });
  return figures;
}

/** All that the analysis is given, in its order. */
function inputsOf(data) {
  const { anchors, groups, points, analysis, radio } = data.campaign;
  const links = linksByPoint(data);
  const levelsAt = ({ id }) =>
    anchors.map((anchor) => {
      const takeLinks = links.get(id)?.get(anchor.id) ?? [];
      const levels = [null, 2].map((firstPackets) => pooledLevel(takeLinks, firstPackets));
      return levels.map(({ count, mean }) => `${count} ${mean.toFixed(6)}`);
    });
  return {
    analysis,
    radio,
    anchors: anchors.map((anchor) => ({ ...anchor, id: '', name: '' })),
    heights: groups.map(({ heightM }) => heightM),
    points: points.map(({ id, groupId, ...rest }) => ({
      ...rest,
      name: '',
      group: groups.findIndex((group) => group.id === groupId),
      levels: levelsAt({ id }),
    })),
  };
}

it('the order changes nothing that the analysis is given', () =>
  check(5, ([mine, theirs]) => {
    expect(inputsOf(addCopy(theirs, mine, choose))).toEqual(
      inputsOf(addCopy(mine, theirs, choose)),
    );
  }));

it('the order changes no figure', () =>
  check(
    4,
    ([mine, theirs]) => {
      const figures = figuresOf(addCopy(mine, theirs, choose));
      const reversed = figuresOf(addCopy(theirs, mine, choose));
      expect(reversed).toEqual(
        figures.map((figure) =>
          Number.isFinite(figure)
            ? expect.closeTo(figure, 3 - Math.log10(1 + Math.abs(figure)))
            : figure,
        ),
      );
    },
    3,
  ));
