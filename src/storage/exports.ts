// Which campaigns have a copy outside the browser.
import type { StoredCampaign } from '../core/campaign/recording';
import type { Outcome } from '../core/common/outcome';
import { type WriteTransaction, write } from './database';

/** Enough of a campaign to tell later whether it has changed. */
export interface ExportedState {
  id: string;
  changedAtMs: number;
  recordings: number;
}

export function stateOf({ campaign, recordings }: StoredCampaign): ExportedState {
  return { id: campaign.id, changedAtMs: campaign.changedAtMs, recordings: recordings.length };
}

export function putExport(
  transaction: WriteTransaction,
  { id, ...state }: ExportedState,
  atMs: number,
): Promise<unknown> {
  return transaction.objectStore('exports').put({ atMs, ...state }, id);
}

/** Pass the campaigns as they were when their files were made, so that a later change shows. */
export function noteExported(states: ExportedState[], atMs: number): Promise<Outcome<unknown>> {
  return write((transaction) =>
    Promise.all(states.map((state) => putExport(transaction, state, atMs))),
  );
}
