// Which campaigns have a copy outside the browser.
import type { StoredCampaign } from '../core/campaign/recording';
import type { Outcome } from '../core/common/outcome';
import { type WriteTransaction, write } from './database';

export function putExport(
  transaction: WriteTransaction,
  { campaign, recordings }: StoredCampaign,
  atMs: number,
): Promise<unknown> {
  const state = { atMs, changedAtMs: campaign.changedAtMs, recordings: recordings.length };
  return transaction.objectStore('exports').put(state, campaign.id);
}

/** Pass the campaigns as they were when their files were made, so that a later change shows. */
export function noteExported(campaigns: StoredCampaign[], atMs: number): Promise<Outcome<unknown>> {
  return write((transaction) =>
    Promise.all(campaigns.map((stored) => putExport(transaction, stored, atMs))),
  );
}
