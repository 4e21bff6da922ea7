import { pairs, range } from 'd3-array';
import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { AnchorLinks } from './anchor-links';

const IDS = ['a', 'b', 'c', 'd', 'e'];

/** Every anchor hears every other twice a second, with 1 dB of noise on top of `shiftDb`. */
function listen(links, fromS, toS, shiftDb = () => 0) {
  const random = seededRandom(fromS + 1);
  for (const timeS of range(fromS, toS, 0.5)) {
    for (const senderId of IDS) {
      for (const receiverId of IDS.filter((id) => id !== senderId)) {
        const levelDbm = -60 + shiftDb([senderId, receiverId], timeS) + gaussian(random);
        links.add({ timeMs: 1000 * timeS, senderId, receiverId, levelDbm });
      }
    }
  }
  return links;
}

const settled = () => listen(new AnchorLinks(), 0, 20);
const shiftAt = (id) => (ends) => (ends.includes(id) ? 7 * (ends.includes('a') ? 1 : -1) : 0);

it('names the anchor whose links all changed, until it is said to be in place', () => {
  const links = settled();
  expect(links.movedAnchorIds).toEqual([]);
  expect(listen(links, 20, 40, shiftAt('c')).movedAnchorIds).toEqual(['c']);
  links.forget('c');
  expect(listen(links, 40, 80, shiftAt('c')).movedAnchorIds).toEqual([]);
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
    expect(listen(links, fromS, toS, shiftDb).movedAnchorIds).toEqual([]);
  }
});

it('combines a baseline’s channels by their mean power', () => {
  const links = new AnchorLinks();
  const link = { timeMs: 0, senderId: 'a', receiverId: 'b' };
  links.add({ ...link, channel: 1, levelDbm: -50 });
  links.add({ ...link, channel: 2, levelDbm: -60 });
  expect(links.baselines).toMatchObject([{ levelDbm: expect.closeTo(-52.596, 3) }]);
});
