// Making takes, and correcting what they say about their readings.
import { type Anchor, type Campaign, type Identity, enabledAnchors } from './campaign';
import {
  type Link,
  type LinkFacts,
  type Recording,
  type StoredCampaign,
  type Summary,
  anchorEndOf,
  newLink,
  newRecording,
} from './recording';

export function newTake(
  { radio }: Campaign,
  recordings: Recording[],
  identity: Identity,
  known: Pick<Recording, 'pointId' | 'source' | 'links'> & Partial<Recording>,
): Recording {
  return newRecording({
    id: identity.id,
    number: recordings.reduce((last, { number }) => Math.max(last, number), 0) + 1,
    startedAtMs: identity.nowMs,
    channel: radio.channel,
    powerDbm: radio.powerDbm,
    ...known,
  });
}

/** A link read off a board's display. With no summaries, the anchor heard nothing. */
export function typedLink(anchor: Anchor, summaries: Summary[]): Link {
  return newLink({ receiver: anchor.name, anchorId: anchor.id, summaries });
}

export type LinkCorrection = Partial<Pick<LinkFacts, 'anchorId' | 'offsetDb'>>;

/**
 * Corrects an anchor's links in a recording. Giving them an anchor that another link has exchanges the
 * two, since that is how boards get mixed up. A new offset leaves the tallies to be derived again.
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
    const displaced = link.anchorId !== null && link.anchorId === correction.anchorId;
    return displaced ? { ...link, anchorId: wrong.anchorId } : link;
  });
  return { ...recording, links };
}

/** The earlier takes that a retake switches off: those whose anchors in use it measured again. */
export function supersededBy(
  take: Recording,
  { campaign, recordings }: StoredCampaign,
): Recording[] {
  const again = new Set(take.links.map((link) => link.anchorId));
  const inUse = new Set<string | null>(enabledAnchors(campaign).map(({ id }) => id));
  return recordings.filter(({ id, enabled, pointId, links }) => {
    if (id === take.id || !enabled || pointId !== take.pointId) return false;
    const used = links.filter(({ anchorId }) => inUse.has(anchorId));
    return used.length > 0 && used.every(({ anchorId }) => again.has(anchorId));
  });
}
