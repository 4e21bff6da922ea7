// Finds the recordings that have the same readings as one of mine. That is all that is left to go
// by after a trip through a plain table, which carries no ids.
import { group as groupBy } from 'd3-array';
import { getOrAdd } from '../../common/collections';
import type { Link, Recording, StoredCampaign } from '../recording';
import type { LayoutMerger } from './layout-merger';
import { type RecordingMatch, type RecordingMatches, sharedRecordings } from './match-recordings';

/** Two sets of this many noisy packets do not have the same mean and spread by chance. */
const MIN_DISTINCTIVE_PACKETS = 20;

/** A link's statistics as text, in dBm as a plain table has them. */
function linkSignature({ tally, summaries, offsetDb }: Link): string {
  const summaryMeansDbm = summaries.map(({ meanLevel }) => meanLevel - offsetDb);
  return [tally.count, tally.mean.toFixed(7), tally.squares.toPrecision(8), summaryMeansDbm].join();
}

/** Whether a link's statistics are too detailed to be repeated by chance. */
function isDistinctive({ tally, summaries }: Link): boolean {
  if (tally.count >= MIN_DISTINCTIVE_PACKETS && tally.squares > 0) return true;
  return summaries.some(({ packets, meanLevel }) => {
    const hasManyDecimals = Number(meanLevel.toFixed(2)) !== meanLevel;
    return packets >= MIN_DISTINCTIVE_PACKETS && hasManyDecimals;
  });
}

export function distinctiveSignatures({ links }: Recording): string[] {
  return links.filter(isDistinctive).map(linkSignature);
}

/** A recording as a plain table shows it. Its place is empty for a track. */
interface Content {
  recording: Recording;
  place: string;
  /** One for each link that heard something, or for each link if none did. */
  signatures: Set<string>;
  isDistinctive: boolean;
}

/** `anchorIdOf` gives the anchors of both sides the same ids. */
function contentOf(
  recording: Recording,
  place: string,
  anchorIdOf: (id: string | null) => string | null,
): Content {
  const heard = recording.links.filter(
    ({ tally, summaries }) => tally.count + summaries.length > 0,
  );
  const links = heard.length > 0 ? heard : recording.links;
  const signatures = links.map((link) =>
    isDistinctive(link)
      ? linkSignature(link)
      : `${anchorIdOf(link.anchorId)} ${linkSignature(link)}`,
  );
  const hasDistinctiveLink = links.some(isDistinctive);
  return { recording, place, signatures: new Set(signatures), isDistinctive: hasDistinctiveLink };
}

/** A table leaves out the links that are not in use, so either side may have only some of them. */
function overlap(a: Content, b: Content): boolean {
  const isSmaller = a.signatures.size < b.signatures.size;
  const larger = isSmaller ? b : a;
  const smaller = isSmaller ? a : b;
  return [...smaller.signatures].every((signature) => larger.signatures.has(signature));
}

export interface Lookalike {
  theirs: Recording;
  match: RecordingMatch;
  /** False where so few readings could agree by chance. */
  isCertain: boolean;
}

/** `editedPlaces` are those of my points that a table may still give another name or place. */
function findLookalikes(
  mine: Content[],
  theirs: Content[],
  editedPlaces: Set<string>,
): Lookalike[] {
  const mineByPlace = groupBy(mine, ({ place }) => place);
  const atEditedPlaces = mine.filter((content) => editedPlaces.has(content.place));
  const indexOf = (contents: Content[]): Map<string, Content[]> => {
    const index = new Map<string, Content[]>();
    for (const content of contents) {
      for (const signature of content.signatures) {
        getOrAdd(index, signature, () => []).push(content);
      }
    }
    return index;
  };
  const elsewhere = indexOf(atEditedPlaces.filter((content) => content.isDistinctive));
  const claimed = new Set<Content>();
  const lookalikes: Lookalike[] = [];
  for (const [place, contents] of groupBy(theirs, (content) => content.place)) {
    const here = indexOf(mineByPlace.get(place) ?? []);
    for (const content of contents) {
      const indexes = content.isDistinctive ? [here, elsewhere] : [here];
      const signatures = [...content.signatures];
      const candidates = new Set(
        indexes.flatMap((index) => signatures.flatMap((signature) => index.get(signature) ?? [])),
      );
      const overlapping = [...candidates].filter(
        (other) => !claimed.has(other) && overlap(other, content),
      );
      const found =
        overlapping.find((other) => other.signatures.size === signatures.length) ?? overlapping[0];
      if (!found) continue;
      claimed.add(found);
      const isLonger = signatures.length > found.signatures.size;
      lookalikes.push({
        theirs: content.recording,
        match: { mine: found.recording, isLonger, hasSameOrigin: false },
        isCertain: content.isDistinctive && found.isDistinctive,
      });
    }
  }
  return lookalikes;
}

/** Compares the recordings that `matches` leaves over on each side. */
export function matchByReadings(
  base: StoredCampaign,
  other: StoredCampaign,
  matches: RecordingMatches,
  { anchors, points }: LayoutMerger,
): Lookalike[] {
  // A table makes one point of two that are at the same distance in one group.
  const placeOf = (pointId: string | null): string => {
    const point = points.merged.get(pointId ?? '')?.item;
    if (!point) return '';
    return point.distanceM === null ? point.id : `${point.groupId} ${point.distanceM}`;
  };
  const theirPlaceOf = ({ pointId }: Recording): string =>
    pointId === null ? '' : placeOf(points.idOf(pointId)) || 'new';
  const theirs = other.recordings
    .filter(({ id }) => !matches.has(id))
    .map((recording) => contentOf(recording, theirPlaceOf(recording), (id) => anchors.idOf(id)));
  if (theirs.length === 0) return [];

  const shared = sharedRecordings(matches);
  const mine = base.recordings
    .filter((recording) => !shared.has(recording))
    .map((recording) => contentOf(recording, placeOf(recording.pointId), (id) => id));
  const edited = [...points.merged.values()].filter(
    ({ versions }) => Object.keys(versions).length > 0,
  );
  return findLookalikes(mine, theirs, new Set(edited.map(({ item }) => placeOf(item.id))));
}
