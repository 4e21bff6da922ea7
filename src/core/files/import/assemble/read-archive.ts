// Reads a campaign file as one part of an import.
import { originOf } from '../../../campaign/merging/history';
import type { Incoming } from '../../../campaign/merging/incoming';
import type { StoredCampaign } from '../../../campaign/recording';
import type { ArchiveSource } from '../open-files';
import type { PartSlot } from './campaign-assembler';

/** A preview reads a campaign file up to this size, to see which of its takes are already stored. */
export const MAX_PREVIEWED_ARCHIVE_BYTES = 3e6;

/** An imported copy has a new id and may have a suffix on its name, so its timestamps identify it. */
export function findStoredCopy(
  { campaign, recordings }: StoredCampaign,
  stored: StoredCampaign[],
): StoredCampaign | undefined {
  return stored.find(
    (candidate) =>
      candidate.campaign.createdAtMs === campaign.createdAtMs &&
      candidate.campaign.changedAtMs === campaign.changedAtMs &&
      candidate.recordings.length === recordings.length &&
      candidate.campaign.kind === campaign.kind &&
      candidate.campaign.name.startsWith(campaign.name),
  );
}

export async function readArchive(
  archive: ArchiveSource,
  { identity, buffer, idPrefix }: PartSlot,
  readsOnlySamples: boolean,
): Promise<Incoming> {
  const withPrefix = (id: string): string => idPrefix + id;
  const skipsReadings = readsOnlySamples && archive.size > MAX_PREVIEWED_ARCHIVE_BYTES;
  let recordings = skipsReadings ? archive.recordings : await archive.read(buffer, withPrefix);
  if (idPrefix !== '') {
    // A recording whose id changes keeps its origin, by which a merge recognises it.
    recordings = recordings.map((recording, index) => ({
      ...recording,
      id: withPrefix(archive.recordings[index]!.id),
      origin: originOf(archive.recordings[index]!),
      replaces: recording.replaces.map(withPrefix),
    }));
  }
  // A new id, so that an import never overwrites the campaign that it was exported from.
  return {
    campaign: { ...archive.campaign, id: identity.id },
    recordings,
    isPartial: skipsReadings,
  };
}
