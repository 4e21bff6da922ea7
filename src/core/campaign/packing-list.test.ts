import { expect, it } from 'vitest';
import { newAnchor, newCampaign, newPoint } from './campaign';
import { packingList } from './packing-list';

const BLANK = newCampaign('ranging', 'Field', { id: 'field', nowMs: 0 });
const TAG = 'the tag with spare batteries';
const LAST_ITEMS = ['chalk or markers', 'a charged laptop'];

it.each([
  ['wired', [TAG, '3 boards with 3 USB cables', 'a USB hub']],
  ['carried', [TAG, '1 board with 1 USB cable']],
  ['walking', ['3 anchors with batteries', '1 board with 1 USB cable']],
  ['gateway', [TAG, '3 anchors with batteries', '1 board with 1 USB cable']],
  ['typed', [TAG, '3 boards with batteries']],
])('lists the radios of a %s rig, and a tape that spans the anchors', (rig, radios) => {
  const anchors = [1, 3, 7.2].map((xM) => newAnchor(`a${xM}`, `R${xM}`, { xM, yM: 0 }));
  const campaign = { ...BLANK, anchors, capture: { ...BLANK.capture, rig } };
  expect(packingList(campaign)).toEqual([...radios, 'a tape of 7 m or more', ...LAST_ITEMS]);
});

it('lists one board and any tape for an empty campaign', () => {
  const items = [TAG, '1 board with 1 USB cable', 'a tape measure', ...LAST_ITEMS];
  expect(packingList(BLANK)).toEqual(items);
});

it.each([
  [[0, 0.5, 0.5, 1], 'stands for 0.5\u00a0m and 1\u00a0m'],
  [[0.5, 1, 1.5, 2], 'stands for the tag’s heights'],
])('lists stands for the heights %j, and a tape that reaches the points', (heightsM, stands) => {
  const points = heightsM.map((zM, index) => newPoint(`p${index}`, 'g1', { zM, distanceM: 30 }));
  expect(packingList({ ...BLANK, points }).slice(2, 4)).toEqual(['a tape of 30 m or more', stands]);
});

it('packs no battery for a kit’s gateway, or for the radios that a scanner met', () => {
  const anchors = ['02:00:00:00:00:01', '02:00:00:00:00:02'].map((address) =>
    newAnchor(address, address, { address }),
  );
  const listFor = (rig, kit) =>
    packingList({ ...BLANK, anchors, kit, capture: { ...BLANK.capture, rig } });
  expect(listFor('gateway', { board: 'esp32' })[1]).toBe('1 anchor with batteries');
  expect(listFor('walking')[0]).toBe('1 board with 1 USB cable');
});
