// Lets a positioning campaign pin a path-loss model that was fitted in a ranging campaign.
import { type Anchor, type Campaign, MIN_EXPONENT, NO_PINS } from '../../campaign/campaign';
import { type GroupRangingResult, bestFit } from './analyse-ranging';
import type { OneSlope } from './propagation';

export interface BorrowableModel extends OneSlope {
  /** Unique across campaigns. */
  key: string;
  name: string;
  fitName: 'Censored' | 'Least squares';
}

/** The best fit of each group of a ranging campaign, unless its exponent is too small to pin. */
export function borrowableModels(
  campaign: Campaign,
  groups: GroupRangingResult[],
): BorrowableModel[] {
  const simulatedSuffix = campaign.simulated ? ' (simulated)' : '';
  const models: BorrowableModel[] = [];
  for (const group of groups) {
    const fit = bestFit(group);
    if (!fit || fit.exponent < MIN_EXPONENT) continue;
    const groupSuffix = groups.length > 1 ? `, ${group.name}` : '';
    models.push({
      key: `${campaign.id} ${group.groupId}`,
      name: campaign.name + groupSuffix + simulatedSuffix,
      fitName: group.censoredFit.ok ? 'Censored' : 'Least squares',
      exponent: fit.exponent,
      referenceDbm: fit.referenceDbm,
    });
  }
  return models;
}

/** The line that `pinBorrowedModel` adds to the notes. Stored campaigns hold it, so its words are fixed. */
const SOURCE_NOTE = /^The exponent ([\d.]+) was taken from the fit of .*\.$/;

/**
 * The notes, without any line on the source of an exponent that no anchor has pinned. An exponent
 * that was borrowed twice came from the later source.
 */
export function currentNotes({ notes, anchors }: Pick<Campaign, 'notes' | 'anchors'>): string {
  const unexplained = new Set(anchors.map(({ pinnedExponent }) => pinnedExponent));
  const keptLines: string[] = [];
  for (const line of notes.split('\n').reverse()) {
    const exponent = SOURCE_NOTE.exec(line)?.[1];
    if (exponent !== undefined && !unexplained.has(Number(exponent))) continue;
    if (exponent !== undefined) unexplained.delete(Number(exponent));
    keptLines.unshift(line);
  }
  return keptLines.join('\n');
}

type Pins = Partial<Pick<Anchor, 'pinnedExponent' | 'pinnedReferenceDbm'>>;

/** Changes the pins of one anchor or (null) of all, and drops any note that is then untrue. */
export function withPins(campaign: Campaign, anchorId: string | null, pins: Pins): Campaign {
  const anchors = campaign.anchors.map((anchor) =>
    anchorId === null || anchor.id === anchorId ? { ...anchor, ...pins } : anchor,
  );
  // Judged before the change too, or typing an old exponent again would revive its note.
  return { ...campaign, anchors, notes: currentNotes({ anchors, notes: currentNotes(campaign) }) };
}

/**
 * Pins the model on every anchor, and records its source in the notes. The level at 1 m carries
 * over only to the same boards at the same power, so it may be left to be fitted.
 */
export function pinBorrowedModel(
  campaign: Campaign,
  { name, exponent, referenceDbm }: BorrowableModel,
  pinsReference: boolean,
): Campaign {
  const pins = {
    pinnedExponent: Number(exponent.toFixed(3)),
    pinnedReferenceDbm: pinsReference ? Number(referenceDbm.toFixed(2)) : null,
  };
  const sourceNote = `The exponent ${pins.pinnedExponent} was taken from the fit of ${name}.`;
  const pinned = withPins(withPins(campaign, null, NO_PINS), null, pins);
  return { ...pinned, notes: `${pinned.notes}\n${sourceNote}`.trim() };
}
