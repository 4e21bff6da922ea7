// An import is read in parts: one for each campaign file, and one for each kind of sheet. This
// keeps the parts as separate campaigns, or merges them into one.
import type { Identity } from '../../../campaign/campaign';
import type { Answers, Difference } from '../../../campaign/merging/differences';
import type { Incoming } from '../../../campaign/merging/incoming';
import { mergeCampaigns } from '../../../campaign/merging/merge';
import type { Readings } from '../../../campaign/readings';
import type { Recording, StoredCampaign } from '../../../campaign/recording';
import { byId } from '../../../common/collections';
import type { Problem } from '../../../common/outcome';
import { ChunkBuffer } from '../../chunk-buffer';
import { valueOrThrow } from '../../file';
import { type ImportChoices, ONE_CAMPAIGN } from '../choices';
import type { StoredReadings } from './describe-sheets';

/** Where the readings go. */
export interface ReadingsStore {
  /** Takes chunks of readings as they are read. */
  put(campaignId: string, chunks: Map<string, Readings>): Promise<void>;
  /** Derives tallies again, from readings that were put or were stored before. */
  retally(campaignId: string, recordings: Recording[]): Promise<Recording[]>;
}

export interface Destination {
  /** The campaigns that are already stored. */
  stored: StoredCampaign[];
  readingsOf: StoredReadings;
  identify(): Identity;
  /** Null for a preview. */
  store: ReadingsStore | null;
  /** Set for a quick preview, whose figures are of the first part of each large file. */
  readsOnlySamples: boolean;
}

export interface ImportedCampaign extends StoredCampaign {
  /** Whether it is a campaign file's, with nothing added. */
  isRestored: boolean;
  /** The recordings that this import brings. */
  added: Recording[];
  /** The stored recordings that it edits. */
  edited: Recording[];
  /** The stored recordings whose readings are now the first part of an added one. */
  outgrown: Recording[];
}

/** The ids and the buffer that one part is read with. */
export interface PartSlot {
  /** Its id is that of the campaign that the part ends up in. */
  identity: Identity;
  buffer: ChunkBuffer;
  /** Keeps the ids of its recordings apart from those of the campaign that it is merged into. */
  idPrefix: string;
}

function comparedWith(
  before: Recording[],
  { campaign, recordings }: StoredCampaign,
  isRestored: boolean,
): ImportedCampaign {
  const earlier = byId(before);
  const later = byId(recordings);
  const isEdited = (recording: Recording): boolean => {
    const stored = earlier.get(recording.id);
    return stored !== undefined && stored !== recording;
  };
  return {
    campaign,
    recordings,
    isRestored,
    added: recordings.filter(({ id }) => !earlier.has(id)),
    edited: recordings.filter(isEdited),
    outgrown: before.filter(({ id }) => !later.has(id)),
  };
}

export class CampaignAssembler {
  /** When merging, there is at most one. */
  readonly campaigns: ImportedCampaign[] = [];
  readonly differences: Difference[] = [];
  /** The stored campaign that is being added to. */
  readonly target: StoredCampaign | undefined;
  readonly isMerging: boolean;
  readonly #destination: Destination;
  readonly #answers: Answers;
  readonly #mergedId: string | null = null;
  #partCount = 0;

  constructor(
    destination: Destination,
    { into, answers }: Pick<ImportChoices, 'into' | 'answers'>,
  ) {
    this.#destination = destination;
    this.#answers = answers;
    this.target = destination.stored.find(({ campaign }) => campaign.id === into);
    this.isMerging = this.target !== undefined || into === ONE_CAMPAIGN;
    if (this.target) {
      this.#mergedId = this.target.campaign.id;
      this.campaigns.push(comparedWith(this.target.recordings, this.target, false));
    } else if (this.isMerging) {
      this.#mergedId = destination.identify().id;
    }
  }

  startPart(): PartSlot {
    const fresh = this.#destination.identify();
    const id = this.#mergedId ?? fresh.id;
    // A part that turned out to be damaged has used its ids too.
    const areIdsInUse = this.target !== undefined || (this.isMerging && this.#partCount > 0);
    this.#partCount += 1;
    return {
      identity: { ...fresh, id },
      buffer: new ChunkBuffer(async (chunks) => this.#destination.store?.put(id, chunks)),
      idPrefix: areIdsInUse ? `${fresh.id}-` : '',
    };
  }

  /** Returns the warnings of the merge, if there is one. */
  async finishPart({ identity, buffer }: PartSlot, part: Incoming): Promise<Problem[]> {
    await buffer.flush();
    const base = this.isMerging ? this.campaigns[0] : undefined;
    if (!base) {
      this.campaigns.push(comparedWith([], part, !part.sheets));
      return [];
    }
    const merged = valueOrThrow(mergeCampaigns(base, part, this.#answers, identity.nowMs));
    const staleIds = new Set(merged.staleIds);
    const stale = merged.recordings.filter(({ id }) => staleIds.has(id));
    const tallied = byId((await this.#destination.store?.retally(identity.id, stale)) ?? []);
    const campaign = { ...merged.campaign, changedAtMs: identity.nowMs };
    const recordings = merged.recordings.map((recording) => tallied.get(recording.id) ?? recording);
    this.campaigns[0] = comparedWith(
      this.target?.recordings ?? [],
      { campaign, recordings },
      false,
    );
    // Two files may raise the same question, and one answer serves both.
    const knownKeys = new Set(this.differences.map(({ key }) => key));
    for (const difference of merged.differences) {
      if (!knownKeys.has(difference.key)) this.differences.push(difference);
    }
    return merged.warnings;
  }
}
