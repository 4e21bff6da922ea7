// Backs up stored campaigns, while other tabs may be changing or deleting them.
import { sourceOf } from '../core/campaign/recording';
import { writeBackup } from '../core/files/archive/backup';
import type { ExportSource } from '../core/files/export-source';
import { hasAllReadings, storedSource } from './campaign-source';
import { isStored, loadCampaign } from './campaigns';
import { type ExportedState, stateOf } from './exports';
import { rescueCampaign } from './rescue';

export class Backup {
  /** The campaigns that it holds whole, as they were. */
  readonly exported: ExportedState[] = [];
  /** The names of those of which it holds only what could be rescued. */
  readonly damagedNames: string[] = [];

  write(ids: string[]): AsyncIterable<Uint8Array> {
    return writeBackup(ids, (id) => this.#load(id));
  }

  /** Null for a campaign that has been deleted since the backup began. */
  async #load(id: string): Promise<ExportSource | null> {
    const stored = await loadCampaign(id);
    if (stored.ok) {
      const source = storedSource(stored.value);
      if (await hasAllReadings(source)) {
        this.exported.push(stateOf(stored.value));
        return source;
      }
    }
    const { data } = await rescueCampaign(id, null, null);
    const isKept = await isStored(id);
    if (isKept.ok && !isKept.value) return null;
    this.damagedNames.push(data.campaign.name);
    return sourceOf(data);
  }
}
