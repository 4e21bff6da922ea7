// An import is read in parts: one for each campaign file, and one for each kind of sheet. This
// keeps the parts as separate campaigns, or merges them into one.
import type { Identity } from '../../campaign/campaign';
import { mergeCampaigns } from '../../campaign/merge';
import type { Readings } from '../../campaign/readings';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import type { Problem } from '../../common/outcome';
import { ChunkBuffer } from '../chunk-buffer';
import { valueOrThrow } from '../file';
import { type ImportChoices, ONE_CAMPAIGN } from './choices';

export interface Destination {
  /** The campaigns that are already stored. */
  stored: StoredCampaign[];
  identify(): Identity;
  /** Takes chunks of readings as they are read; null for a preview, which reads only samples. */
  put: ((campaignId: string, chunks: Map<string, Readings>) => Promise<void>) | null;
}

export interface ImportedCampaign extends StoredCampaign {
  /** Whether it is a campaign file's, with nothing added. */
  isRestored: boolean;
  /** The recordings that this import brings. */
  added: Recording[];
}

/** What a part is read under. */
export interface PartSlot {
  /** Its id is that of the campaign that the part ends up in. */
  identity: Identity;
  buffer: ChunkBuffer;
  /** Keeps the ids of its recordings apart from those of the campaign that it is merged into. */
  idPrefix: string;
}

export class CampaignAssembler {
  /** When merging, there is at most one. */
  readonly campaigns: ImportedCampaign[] = [];
  /** The stored campaign that is being added to. */
  readonly target: StoredCampaign | undefined;
  readonly isMerging: boolean;
  readonly #destination: Destination;
  readonly #mergedId: string | null = null;

  constructor(destination: Destination, into: ImportChoices['into']) {
    this.#destination = destination;
    this.target = destination.stored.find(({ campaign }) => campaign.id === into);
    this.isMerging = this.target !== undefined || into === ONE_CAMPAIGN;
    if (this.target) {
      this.#mergedId = this.target.campaign.id;
      this.campaigns.push({ ...this.target, isRestored: false, added: [] });
    } else if (this.isMerging) {
      this.#mergedId = destination.identify().id;
    }
  }

  /** The campaign that the next part is to be merged into. */
  get #mergeBase(): ImportedCampaign | undefined {
    return this.isMerging ? this.campaigns[0] : undefined;
  }

  startPart(): PartSlot {
    const fresh = this.#destination.identify();
    const id = this.#mergedId ?? fresh.id;
    return {
      identity: { ...fresh, id },
      buffer: new ChunkBuffer(async (chunks) => this.#destination.put?.(id, chunks)),
      idPrefix: this.#mergeBase ? `${fresh.id}-` : '',
    };
  }

  /** Returns the warnings of the merge, if there is one. */
  async finishPart(
    { identity, buffer }: PartSlot,
    part: StoredCampaign & Pick<ImportedCampaign, 'isRestored'>,
  ): Promise<Problem[]> {
    await buffer.flush();
    const base = this.#mergeBase;
    if (!base) {
      this.campaigns.push({ ...part, added: part.recordings });
      return [];
    }
    const { campaign, recordings, added, warnings } = valueOrThrow(mergeCampaigns(base, part));
    this.campaigns[0] = {
      campaign: { ...campaign, changedAtMs: identity.nowMs },
      recordings,
      isRestored: false,
      added: [...base.added, ...added],
    };
    return warnings;
  }
}
