// Applies the corrections made to one take to the other takes that share its mistake.
import type { Radio } from './campaign';
import type { Link, Recording } from './recording';
import { type LinkCorrection, correctLinks } from './takes';

type RadioSettings = Pick<Radio, 'channel' | 'powerDbm'>;

/** Which takes a correction applies to, seen from the take on which it was made. */
export type CorrectionScope = 'this' | 'this-and-later' | 'all';

export type TakeCorrection =
  | { kind: 'link'; link: Link; change: LinkCorrection }
  | { kind: 'radio'; change: Partial<RadioSettings> }
  | { kind: 'note'; note: string };

function isInScope({ number }: Recording, editedNumber: number, scope: CorrectionScope): boolean {
  if (scope === 'all') return true;
  return scope === 'this' ? number === editedNumber : number >= editedNumber;
}

function applyCorrection(take: Recording, correction: TakeCorrection): Recording {
  switch (correction.kind) {
    case 'link':
      return correctLinks(take, correction.link, correction.change);
    case 'radio':
      return { ...take, ...correction.change };
    case 'note':
      return { ...take, note: correction.note };
  }
}

/**
 * Applies the corrections in order, and returns only the takes that end up different.
 * A note describes one take, so it ignores the scope.
 */
export function correctTakes(
  takes: Recording[],
  editedNumber: number,
  scope: CorrectionScope,
  corrections: TakeCorrection[],
): Recording[] {
  const changedTakes: Recording[] = [];
  for (const take of takes) {
    const corrected = corrections
      .filter(({ kind }) => isInScope(take, editedNumber, kind === 'note' ? 'this' : scope))
      .reduce(applyCorrection, take);
    if (JSON.stringify(corrected) !== JSON.stringify(take)) changedTakes.push(corrected);
  }
  return changedTakes;
}

/** Whether a take states a channel or a power other than the campaign's. */
export function hasOtherRadioSettings(take: RadioSettings, radio: RadioSettings): boolean {
  const channelDiffers = take.channel !== null && take.channel !== radio.channel;
  const powerDiffers = take.powerDbm !== null && take.powerDbm !== radio.powerDbm;
  return channelDiffers || powerDiffers;
}
