import type { StoredCampaign } from '../../campaign/recording';
import { trackFileName } from '../file';

/** The plain tables that a campaign exports. */
export function tableNames({ campaign, recordings }: StoredCampaign): string[] {
  if (campaign.kind === 'ranging') return ['ranging.csv'];
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  return ['anchors.csv', 'samples.csv', ...tracks.map(trackFileName)];
}
