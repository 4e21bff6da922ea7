import { describe, expect, it } from 'vitest';
import { NO_PINS, newAnchor, newCampaign } from '../../campaign/campaign';
import { borrowableModels, currentNotes, pinBorrowedModel, withPins } from './borrowed-models';

const FIELD = newCampaign('ranging', 'Field', { id: 'field', nowMs: 0 });
const ROOM = {
  ...newCampaign('positioning', 'Room', { id: 'room', nowMs: 0 }),
  anchors: [newAnchor('a1', 'R1', { pinnedReferenceDbm: -50 }), newAnchor('a2', 'R2')],
};
const MODEL = { name: 'Field', exponent: 2.34567, referenceDbm: -41.2345 };

function group(name, exponent, censoredExponent = null) {
  return {
    groupId: name.toLowerCase(),
    name,
    fit: exponent === null ? null : { exponent, referenceDbm: -40 },
    censoredFit: censoredExponent
      ? { ok: true, value: { exponent: censoredExponent, referenceDbm: -38 } }
      : { ok: false },
  };
}

it('names the only fit of a campaign after the campaign', () => {
  expect(borrowableModels(FIELD, [group('Low', 2)])).toEqual([
    { key: 'field low', name: 'Field', fitName: 'Least squares', exponent: 2, referenceDbm: -40 },
  ]);
});

it('prefers the censored fit, and leaves out groups with no fit or a flat one', () => {
  const groups = [group('Low', 2, 2.6), group('Flat', 0.05), group('Empty', null)];
  expect(borrowableModels({ ...FIELD, simulated: true }, groups)).toEqual([
    {
      key: 'field low',
      name: 'Field, Low (simulated)',
      fitName: 'Censored',
      exponent: 2.6,
      referenceDbm: -38,
    },
  ]);
});

it('pins the rounded model on every anchor, and notes its source', () => {
  const { anchors, notes } = pinBorrowedModel(ROOM, MODEL, true);
  const pins = { pinnedExponent: 2.346, pinnedReferenceDbm: -41.23 };
  expect(anchors).toMatchObject([pins, pins]);
  expect(notes).toBe('The exponent 2.346 was taken from the fit of Field.');
});

it('unpins the level when only the exponent is borrowed, and keeps earlier notes', () => {
  const { anchors, notes } = pinBorrowedModel({ ...ROOM, notes: 'Dry.' }, MODEL, false);
  expect(anchors[0]).toMatchObject({ pinnedExponent: 2.346, pinnedReferenceDbm: null });
  expect(notes).toBe('Dry.\nThe exponent 2.346 was taken from the fit of Field.');
});

describe('the note on a borrowed exponent', () => {
  const NOTE = 'The exponent 2.346 was taken from the fit of Field.';
  const borrowed = pinBorrowedModel({ ...ROOM, notes: 'Dry.' }, MODEL, true);

  it('goes when the pins are removed or typed over', () => {
    expect(withPins(borrowed, null, NO_PINS).notes).toBe('Dry.');
    expect(withPins(borrowed, null, { pinnedExponent: 3 }).notes).toBe('Dry.');
  });

  it('stays while any anchor has that exponent', () => {
    const oneLeft = withPins(borrowed, 'a1', NO_PINS);
    expect(oneLeft.notes).toBe(`Dry.\n${NOTE}`);
    expect(withPins(oneLeft, 'a2', NO_PINS).notes).toBe('Dry.');
  });

  it('gives way to that of another fit, even of the same exponent', () => {
    expect(pinBorrowedModel(borrowed, { ...MODEL, name: 'Yard' }, true).notes).toBe(
      'Dry.\nThe exponent 2.346 was taken from the fit of Yard.',
    );
  });

  it('is not shown or revived in a campaign that was stored with it after its pins had gone', () => {
    const stored = { ...ROOM, notes: `Dry.\n${NOTE}\nWindy later.` };
    expect(currentNotes(stored)).toBe('Dry.\nWindy later.');
    expect(withPins(stored, null, { pinnedExponent: 2.346 }).notes).toBe('Dry.\nWindy later.');
  });

  it('names only the later source where a stored campaign names two', () => {
    const later = NOTE.replace('Field', 'Yard');
    expect(currentNotes({ ...borrowed, notes: `${NOTE}\n${later}` })).toBe(later);
  });
});
