import type { Recording, StoredCampaign } from '../../campaign/recording';
import { trackFileName } from '../file';

/** Tracks that have more than readings share one table, and the tables of those extras name them. */
export function isInSharedTable({ kind, enabled, role, waypoints, motion }: Recording): boolean {
  return kind === 'track' && enabled && Boolean(role ?? waypoints ?? motion);
}

/** The plain tables that a campaign exports. */
export function tableNames({ campaign, recordings }: StoredCampaign): string[] {
  if (campaign.kind === 'ranging') return ['ranging.csv'];
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  const names = ['anchors.csv', 'samples.csv'];
  if (tracks.some(isInSharedTable)) names.push('tracks.csv');
  if (tracks.some(({ waypoints }) => waypoints)) names.push('waypoints.csv');
  if (tracks.some(({ motion }) => motion)) names.push('motion.csv');
  return [...names, ...tracks.filter((track) => !isInSharedTable(track)).map(trackFileName)];
}
