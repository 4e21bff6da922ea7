// Adds the recordings that only the file has, and merges the edits to those that both sides have.
import { compact } from '../../common/collections';
import {
  type Recording,
  type StoredCampaign,
  highestRecordingNumber,
  recordingLabel,
} from '../recording';
import { type MergeContext, type Side, mergeFields } from './field-merger';
import {
  type Field,
  type RecordingEdits,
  ANCHORS_OF_LINKS,
  OFFSETS_OF_LINKS,
  RECORDING_FIELDS,
  editsOf,
  withEdits,
} from './fields';
import { type History, putHistory, recordingSlot, track } from './history';
import type { Incoming } from './incoming';
import type { LayoutMerger } from './layout-merger';
import {
  type RecordingMatch,
  type RecordingMatches,
  sharedRecordings,
  sizeOf,
} from './match-recordings';
import { type Tracked, fieldKey } from './versions';

export interface MergedRecordings {
  recordings: Recording[];
  /** The ids of those whose offsets have changed, so that their tallies must be derived again. */
  staleIds: string[];
}

/** Whether the links that both have are between the same radios, in the same order. */
function linksCorrespond(a: Recording, b: Recording): boolean {
  return a.links.every((link, index) => {
    const other = b.links[index];
    return !other || (link.sender === other.sender && link.receiver === other.receiver);
  });
}

/** The edits to the first links only. */
function editsUpTo(recording: Recording, linkCount: number): RecordingEdits {
  return editsOf({ ...recording, links: recording.links.slice(0, linkCount) });
}

/** A part of a retake is no longer provisional once the other side has accepted it. */
function withoutStaleMark(recording: Recording): Recording {
  const { provisional, ...accepted } = recording;
  return recording.enabled ? accepted : recording;
}

export class RecordingMerger {
  readonly #base: StoredCampaign;
  readonly #other: Incoming;
  readonly #matches: RecordingMatches;
  readonly #layout: LayoutMerger;
  readonly #context: MergeContext;
  /** The ids that a side's retakes replace, where the other side lacks those retakes. */
  readonly #replacedIds: Record<Side, Set<string>>;
  /** The same, for those retakes alone that are switched on. */
  readonly #supersededIds: Record<Side, Set<string>>;

  constructor(
    base: StoredCampaign,
    other: Incoming,
    matches: RecordingMatches,
    layout: LayoutMerger,
    context: MergeContext,
  ) {
    this.#base = base;
    this.#other = other;
    this.#matches = matches;
    this.#layout = layout;
    this.#context = context;
    const shared = sharedRecordings(matches);
    const replacedBy = (retakes: Recording[]): Set<string> =>
      new Set(retakes.flatMap(({ replaces }) => replaces));
    const onlyMine = base.recordings.filter((recording) => !shared.has(recording));
    const onlyTheirs = other.recordings.filter(({ id }) => !matches.has(id));
    this.#replacedIds = { mine: replacedBy(onlyMine), theirs: replacedBy(onlyTheirs) };
    this.#supersededIds = {
      mine: replacedBy(onlyMine.filter(({ enabled }) => enabled)),
      theirs: replacedBy(onlyTheirs.filter(({ enabled }) => enabled)),
    };
  }

  /** Writes the recordings' histories too. Mine keep their numbers, and the new ones follow. */
  merge(history: History): MergedRecordings {
    const byNumber = new Map(this.#base.recordings.map((mine) => [mine.number, mine]));
    /** From the ids of both sides to the numbers in the merged campaign. */
    const numbers = new Map(this.#base.recordings.map(({ id, number }) => [id, number]));
    const staleIds: string[] = [];
    let lastNumber = highestRecordingNumber(this.#base.recordings);
    for (const theirs of this.#other.recordings) {
      const match = this.#matches.get(theirs.id);
      let merged: Tracked<Recording>;
      if (match) {
        numbers.set(theirs.id, match.mine.number);
        const kept = byNumber.get(match.mine.number)!;
        // Several of theirs may be stages of one log.
        if (kept.id !== match.mine.id && sizeOf(kept) >= sizeOf(theirs)) continue;
        merged = this.#mergeMatch(match, theirs);
        const read = match.isLonger ? theirs : match.mine;
        const { id, links } = merged.item;
        if (links.some(({ offsetDb }, index) => offsetDb !== read.links[index]!.offsetDb)) {
          staleIds.push(id);
        }
      } else {
        lastNumber += 1;
        const item = { ...this.#translate(theirs), number: lastNumber };
        merged = track(this.#other.campaign.history, recordingSlot(theirs), item);
      }
      byNumber.set(merged.item.number, merged.item);
      numbers.set(theirs.id, merged.item.number);
      putHistory(history, recordingSlot(merged.item), merged);
    }

    const recordings = [...byNumber.values()].map((recording) => {
      const ids = recording.replaces.map((id) => byNumber.get(numbers.get(id) ?? NaN)?.id);
      const replaces = [...new Set(compact(ids))];
      return replaces.join() === recording.replaces.join() ? recording : { ...recording, replaces };
    });
    return { recordings, staleIds };
  }

  /** A retake that they had not finished stays off, and is not offered for resuming here. */
  #translate({ provisional, ...recording }: Recording): Recording {
    const { anchors, points } = this.#layout;
    const links = recording.links.map((link) => ({
      ...link,
      anchorId: anchors.idOf(link.anchorId),
    }));
    return { ...recording, pointId: points.idOf(recording.pointId), links };
  }

  #statedFields({ isLonger }: RecordingMatch, hasSameLinks: boolean): Field<RecordingEdits>[] {
    // A log that has grown may be read with another offset than its first part was.
    if (this.#other.sheets) return hasSameLinks && isLonger ? [OFFSETS_OF_LINKS] : [];
    return [...RECORDING_FIELDS, ...(hasSameLinks ? [ANCHORS_OF_LINKS, OFFSETS_OF_LINKS] : [])];
  }

  /**
   * Whether one side has a take off because of a retake that the other has not seen. It must stay
   * off, even if the other has switched it on since, as by undoing a retake of their own.
   */
  #isSuperseded(mine: Recording, theirs: Recording): boolean {
    if (!mine.enabled && this.#supersededIds.mine.has(mine.id)) return true;
    return !theirs.enabled && this.#supersededIds.theirs.has(theirs.id);
  }

  #withdrawSwitchDifference(firstIndex: number): void {
    const { differences } = this.#context;
    const others = differences.splice(firstIndex).filter(({ aspect }) => aspect !== 'switch');
    differences.push(...others);
  }

  #mergeMatch(match: RecordingMatch, theirs: Recording): Tracked<Recording> {
    const { mine, isLonger, hasSameOrigin } = match;
    const hasSameLinks = hasSameOrigin && linksCorrespond(mine, theirs);
    const linkCount = hasSameLinks ? Math.min(mine.links.length, theirs.links.length) : 0;
    const translated = this.#translate(theirs);
    const trackIn = ({ campaign }: StoredCampaign, recording: Recording): Tracked<RecordingEdits> =>
      track(campaign.history, recordingSlot(recording), editsUpTo(recording, linkCount));
    const myEdits = trackIn(this.#base, mine);
    const place = mine.pointId === null ? '' : ` at ${this.#context.nameOf('point', mine.pointId)}`;
    const presume = (field: Field<RecordingEdits>): Side | null => {
      if (fieldKey(field) !== 'enabled') return null;
      if (mine.enabled) return this.#replacedIds.theirs.has(theirs.id) ? 'theirs' : null;
      return this.#replacedIds.mine.has(mine.id) ? 'mine' : null;
    };
    const pair = {
      subject: recordingLabel(mine) + place,
      id: `recording ${theirs.number}`,
      mine: myEdits,
      theirs: trackIn(this.#other, theirs),
      translated: editsUpTo(translated, linkCount),
      canSplit: false,
      presume,
    };
    const firstDifference = this.#context.differences.length;
    let merged = mergeFields(this.#statedFields(match, hasSameLinks), pair, this.#context)!;
    if (merged.item.enabled && this.#isSuperseded(mine, theirs)) {
      merged = { ...merged, item: { ...merged.item, enabled: false } };
      this.#withdrawSwitchDifference(firstDifference);
    }
    const isUnchanged = !isLonger && merged.item === myEdits.item;
    const read = isLonger ? { ...translated, number: mine.number } : mine;
    const item = isUnchanged ? mine : withoutStaleMark(withEdits(read, merged.item));
    const replaces = [...mine.replaces, ...theirs.replaces];
    const keptOrigins = isLonger ? pair.theirs.origins : myEdits.origins;
    return {
      item: replaces.length > 0 ? { ...item, replaces } : item,
      // An origin vouches for the order of the links, which a plain table does not keep.
      origins: hasSameOrigin ? merged.origins : keptOrigins,
      versions: merged.versions,
    };
  }
}
