import { originOf } from '../../campaign/merging/history';
import { sheetOriginOf, withoutWholeHash } from '../../campaign/merging/incoming';
import { distinctiveSignatures } from '../../campaign/merging/match-readings';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Assembly } from './assemble/assemble';
import type { OpenFiles } from './open-files';
import type { Preview } from './views';

/**
 * A stored take is among these files if it has the origin of one of their recordings, came from one
 * of their sheets, or has the same readings. Campaigns that were created at the same moment are
 * copies of one set-up.
 */
export function findRelatedCampaigns(
  { archives, sources }: OpenFiles,
  { campaigns, earlierOrigins }: Assembly,
  stored: StoredCampaign[],
): Preview['related'] {
  const sheetOrigins = new Set(
    [...sources.map(({ origin }) => origin), ...earlierOrigins].map(withoutWholeHash),
  );
  const takeOrigins = new Set(
    archives.flatMap(({ recordings }) => compact(recordings.map(originOf))),
  );
  const signatures = new Set(
    campaigns.flatMap(({ added }) => added.flatMap(distinctiveSignatures)),
  );
  const isShared = (recording: Recording): boolean =>
    takeOrigins.has(originOf(recording) ?? '') ||
    sheetOrigins.has(withoutWholeHash(sheetOriginOf(recording))) ||
    (signatures.size > 0 && distinctiveSignatures(recording).some((key) => signatures.has(key)));
  const related: Preview['related'] = [];
  for (const { campaign, recordings } of stored) {
    const sharedTakes = recordings.filter(isShared).length;
    const sharesSetUp = archives.some(
      (archive) => archive.campaign.createdAtMs === campaign.createdAtMs,
    );
    if (sharedTakes > 0 || sharesSetUp) {
      related.push({ id: campaign.id, name: campaign.name, sharedTakes });
    }
  }
  return related;
}
