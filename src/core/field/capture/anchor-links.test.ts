import { pairs, range } from 'd3-array';
import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { AnchorLinks } from './anchor-links';

const IDS = ['a', 'b', 'c', 'd', 'e'];

/** Every anchor hears every other twice a second, with 1 dB of noise on top of `shiftDb`. */
function listen(links, fromS, toS, shiftDb = () => 0) {
  const random = seededRandom(fromS + 1);
  for (const timeS of range(fromS, toS, 0.5)) {
    for (const sender of IDS) {
      for (const receiver of IDS.filter((id) => id !== sender)) {
        const levelDbm = -60 + shiftDb([sender, receiver], timeS) + gaussian(random);
        links.add({ timeMs: 1000 * timeS, sender, receiver, levelDbm });
      }
    }
  }
  return links;
}

const settled = () => listen(new AnchorLinks(), 0, 20);
const shiftAt = (id) => (ends) => (ends.includes(id) ? 7 * (ends.includes('a') ? 1 : -1) : 0);

it('names the anchor whose links all changed, until it is said to be in place', () => {
  const links = settled();
  expect(links.movedAnchors).toEqual([]);
  expect(listen(links, 20, 40, shiftAt('c')).movedAnchors).toEqual(['c']);
  links.forget('c');
  expect(listen(links, 40, 80, shiftAt('c')).movedAnchors).toEqual([]);
});

it('keeps the baselines from before an anchor was moved', () => {
  const links = settled();
  const { baselines } = links;
  expect(listen(links, 20, 40, shiftAt('c')).baselines).toEqual(baselines);
});

it.each([
  ['someone walks past an anchor', (ends, timeS) => (ends.includes('c') && timeS < 26 ? -10 : 0)],
  ['one link is blocked', (ends) => (ends.includes('c') && ends.includes('d') ? -15 : 0)],
  ['every link changes', () => -6],
])('blames no anchor when %s', (_, shiftDb) => {
  const links = settled();
  for (const [fromS, toS] of pairs(range(20, 50))) {
    expect(listen(links, fromS, toS, shiftDb).movedAnchors).toEqual([]);
  }
});

it('combines a baseline’s channels by their mean power', () => {
  const links = new AnchorLinks();
  const link = { timeMs: 0, sender: 'a', receiver: 'b' };
  links.add({ ...link, channel: 1, levelDbm: -50 });
  links.add({ ...link, channel: 2, levelDbm: -60 });
  expect(links.baselines).toMatchObject([{ levelDbm: expect.closeTo(-52.596, 3) }]);
});

it('says when most links have changed, which no one anchor explains', () => {
  expect(listen(settled(), 20, 40, shiftAt('c')).haveMostChanged).toBe(false);
  expect(listen(settled(), 20, 40, () => -6).haveMostChanged).toBe(true);
});
