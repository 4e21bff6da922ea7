// Applies the corrections made to one take to the other takes that share its mistake.
import type { Radio } from './campaign';
import { type Link, type Recording, anchorEndOf } from './recording';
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

function isSameBinding(link: Link, other: Link): boolean {
  if (link.anchorId !== other.anchorId) return false;
  return link.anchorId !== null || anchorEndOf(link) === anchorEndOf(other);
}

/**
 * A take that lacks the link being corrected may still have the anchor that it is given. That is
 * the other half of the exchange, if it came from another radio or the two would share a point.
 */
function correctLinksOf(takes: Recording[], wrong: Link, change: LinkCorrection): Recording[] {
  const hasWrongLink = ({ links }: Recording): boolean =>
    links.some((link) => isSameBinding(link, wrong));
  const correctedPointIds = new Set(takes.filter(hasWrongLink).map(({ pointId }) => pointId));
  return takes.map((take) => {
    if (hasWrongLink(take)) return correctLinks(take, wrong, change);
    const displaced = take.links.find((link) => link.anchorId === change.anchorId);
    if (!displaced?.anchorId || wrong.anchorId === null) return take;
    const isOtherHalf =
      anchorEndOf(displaced) !== anchorEndOf(wrong) || correctedPointIds.has(take.pointId);
    return isOtherHalf ? correctLinks(take, displaced, { anchorId: wrong.anchorId }) : take;
  });
}

function applyCorrection(
  takes: Recording[],
  correction: TakeCorrection,
  editedNumber: number,
): Recording[] {
  switch (correction.kind) {
    case 'link':
      return correctLinksOf(takes, correction.link, correction.change);
    case 'radio':
      return takes.map((take) => ({ ...take, ...correction.change }));
    case 'note':
      return takes.map((take) =>
        take.number === editedNumber ? { ...take, note: correction.note } : take,
      );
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
  const originals = takes.filter((take) => isInScope(take, editedNumber, scope));
  let corrected = originals;
  for (const correction of corrections) {
    corrected = applyCorrection(corrected, correction, editedNumber);
  }
  return corrected.filter(
    (take, index) => JSON.stringify(take) !== JSON.stringify(originals[index]),
  );
}

/** Whether a take states a channel or a power other than the campaign's. */
export function hasOtherRadioSettings(take: RadioSettings, radio: RadioSettings): boolean {
  const channelDiffers = take.channel !== null && take.channel !== radio.channel;
  const powerDiffers = take.powerDbm !== null && take.powerDbm !== radio.powerDbm;
  return channelDiffers || powerDiffers;
}
