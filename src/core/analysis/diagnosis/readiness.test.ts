import { expect, it } from 'vitest';
import { newAnchor, newCampaign } from '../../campaign/campaign';
import { checkRig, expectedPeriodMs, remainingWorkText } from './readiness';

function campaignWith(rig) {
  const campaign = newCampaign('positioning', 'Room', { id: 'room', nowMs: 0 });
  const anchors = [
    newAnchor('a1', 'R1'),
    newAnchor('a2', 'R2'),
    newAnchor('a3', 'R3', { enabled: false }),
  ];
  return { ...campaign, anchors, capture: { ...campaign.capture, rig } };
}

const BOARD = { label: 'Board 1', isReceiving: true, healthLabel: 'Receiving', packetsPerS: 9.96 };
const BOARD_IS_HEARD = { ok: true, text: 'Board 1 is heard at 10.0 packets/s.' };
const STATUS = {
  boards: [BOARD],
  tagInDoubt: false,
  hasBoard: (id) => id === 'a1',
  isHeard: (id) => id === 'a2',
};

it.each([
  ['typed', []],
  ['carried', [BOARD_IS_HEARD]],
  ['wired', [BOARD_IS_HEARD, { ok: false, text: 'No board is bound to R2.' }]],
  ['walking', [BOARD_IS_HEARD, { ok: false, text: 'Nothing comes from R1.' }]],
  ['gateway', [BOARD_IS_HEARD, { ok: false, text: 'Nothing comes from R1.' }]],
])('checks what a %s rig needs of the anchors that are switched on', (rig, checks) => {
  expect(checkRig(campaignWith(rig), STATUS)).toEqual(checks);
});

it.each([
  [false, 'No board is connected.'],
  [true, 'Simulated boards appear once there are anchors.'],
])('with no board, reports nothing else (simulated: %s)', (simulated, text) => {
  const campaign = { ...campaignWith('wired'), simulated };
  expect(checkRig(campaign, { ...STATUS, boards: [] })).toEqual([{ ok: false, text }]);
});

it('reports each board, and a tag that has not been chosen', () => {
  const boards = [
    { ...BOARD, packetsPerS: null },
    { label: 'Board 2', isReceiving: false, healthLabel: 'Silent' },
  ];
  const status = { ...STATUS, boards, tagInDoubt: true, hasBoard: () => true };
  expect(checkRig(campaignWith('wired'), status)).toEqual([
    { ok: true, text: 'Board 1 is heard.' },
    { ok: false, text: 'Board 2: silent' },
    { ok: false, text: 'Several senders are heard. Pick the tag under “Radios heard”, below.' },
  ]);
});

it('expects the median measured period, or else the set one', () => {
  expect(expectedPeriodMs(campaignWith('wired'), [20, null, 900, 50])).toBe(50);
  expect(expectedPeriodMs(campaignWith('wired'), [null, undefined])).toBe(100);
});

it.each([
  [[], 'Add anchors and points to see how long it will take.'],
  [[true], 'There is nothing left to measure.'],
  // Each take is 100 packets at 50 ms, and 20 s of walking.
  [[true, false, false], '2 takes to go: about 50 s in the field, walking included.'],
])('says what is left when the measured steps are %j', (measured, text) => {
  const steps = measured.map((_, index) => ({ pointId: `p${index}`, anchorId: null }));
  expect(remainingWorkText(campaignWith('wired'), { steps, measured }, 50)).toBe(text);
});
