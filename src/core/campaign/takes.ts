// Making takes, and correcting what they say about their readings.
import { type Anchor, type Campaign, type Identity, enabledAnchors } from './campaign';
import {
  type Link,
  type LinkFacts,
  type Recording,
  type StoredCampaign,
  type Summary,
  anchorEndOf,
  highestRecordingNumber,
  newLink,
  newRecording,
} from './recording';

export function newTake(
  { radio }: Campaign,
  recordings: Recording[],
  identity: Identity,
  fields: Pick<Recording, 'pointId' | 'source' | 'links'> & Partial<Recording>,
): Recording {
  return newRecording({
    id: identity.id,
    number: highestRecordingNumber(recordings) + 1,
    startedAtMs: identity.nowMs,
    channel: radio.channel,
    powerDbm: radio.powerDbm,
    ...fields,
  });
}

/** A link read off a board's display. With no summaries, the anchor heard nothing. */
export function typedLink(anchor: Anchor, summaries: Summary[]): Link {
  return newLink({ receiver: anchor.name, anchorId: anchor.id, summaries });
}

export type LinkCorrection = Partial<Pick<LinkFacts, 'anchorId' | 'offsetDb'>>;

/**
 * Corrects an anchor's links in a recording. Giving them an anchor that another link has swaps the
 * two, since that is how boards get mixed up. After a new offset, derive the tallies again.
 */
export function correctLinks(
  recording: Recording,
  wrong: Link,
  correction: LinkCorrection,
): Recording {
  const isWrong = (link: Link): boolean =>
    link.anchorId === wrong.anchorId &&
    (link.anchorId !== null || anchorEndOf(link) === anchorEndOf(wrong));
  if (!recording.links.some(isWrong)) return recording;
  const links = recording.links.map((link) => {
    if (isWrong(link)) return { ...link, ...correction };
    const isDisplaced = link.anchorId !== null && link.anchorId === correction.anchorId;
    return isDisplaced ? { ...link, anchorId: wrong.anchorId } : link;
  });
  return { ...recording, links };
}

/** The earlier takes that a retake switches off: it measured all their enabled anchors again. */
export function supersededBy(
  take: Recording,
  { campaign, recordings }: StoredCampaign,
): Recording[] {
  const remeasuredIds = new Set(take.links.map((link) => link.anchorId));
  const enabledIds = new Set<string | null>(enabledAnchors(campaign).map(({ id }) => id));
  return recordings.filter(({ id, enabled, pointId, links }) => {
    if (id === take.id || !enabled || pointId !== take.pointId) return false;
    const enabledLinks = links.filter(({ anchorId }) => enabledIds.has(anchorId));
    return (
      enabledLinks.length > 0 && enabledLinks.every(({ anchorId }) => remeasuredIds.has(anchorId))
    );
  });
}
