import type { Anchor, Campaign, Point } from '../../core/campaign/campaign';
import { withSwitched } from '../../core/campaign/edits';
import { withHistory } from '../../core/campaign/merging/record-edit';
import type { Recording, StoredCampaign } from '../../core/campaign/recording';
import { byId, patchById } from '../../core/common/collections';
import type { Problem } from '../../core/common/outcome';
import { formatCount } from '../../core/common/text';
import { saveCampaign } from '../../storage/campaigns';
import { nowMs } from '../../storage/identity';
import { type Notice, notices } from './notices.svelte';

const RETRY_MS = 2000;

/**
 * The open campaign and its recordings, as immutable data. Every change is saved at once, and a
 * failed save is retried until it succeeds. `openWorkspace` makes it, and it lives until the
 * campaign is closed.
 */
export class OpenCampaign {
  campaign: Campaign;
  recordings: Recording[];
  saveProblem = $state.raw<Problem | null>(null);
  readonly #unsaved = new Map<string, Recording>();
  #saving: Promise<void> = Promise.resolve();
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #undoNotice: Notice | null = null;

  constructor({ campaign, recordings }: StoredCampaign) {
    this.campaign = $state.raw(campaign);
    this.recordings = $state.raw(recordings);
  }

  get stored(): StoredCampaign {
    return { campaign: this.campaign, recordings: this.recordings };
  }

  /** Changes the campaign, and adds or replaces some recordings, in one transaction. */
  update(change: Partial<Campaign>, changed: Recording[] = []): void {
    notices.dismiss(this.#undoNotice);
    const edited = {
      ...this.campaign,
      ...change,
      changedAtMs: Math.max(nowMs(), this.campaign.changedAtMs + 1),
    };
    this.campaign = withHistory(this.stored, edited, changed);
    if (changed.length > 0) {
      const merged = byId([...this.recordings, ...changed]);
      this.recordings = [...merged.values()];
    }
    for (const recording of changed) this.#unsaved.set(recording.id, recording);
    this.#saving = this.#save();
  }

  /**
   * Updates, and offers Undo. The next change withdraws the offer, since Undo would revert it too.
   */
  updateWithUndo(change: Campaign, message: string): void {
    const before = this.campaign;
    this.update(change);
    this.#offerUndo(message, () => this.update(before));
  }

  switchMany(list: 'anchors' | 'points', ids: Set<string>, enabled: boolean): void {
    const { campaign } = this;
    const items = withSwitched<Anchor | Point>(campaign[list], ids, enabled);
    const counted = formatCount(ids.size, list === 'anchors' ? 'anchor' : 'point');
    this.updateWithUndo(
      { ...campaign, [list]: items },
      `Switched ${enabled ? 'on' : 'off'} ${counted}.`,
    );
  }

  set<Part extends 'radio' | 'capture' | 'analysis'>(
    part: Part,
    change: Partial<Campaign[Part]>,
  ): void {
    this.update({ [part]: { ...this.campaign[part], ...change } });
  }

  setAnchor(id: string, change: Partial<Anchor>): void {
    this.update({ anchors: patchById(this.campaign.anchors, id, change) });
  }

  setPoint(id: string, change: Partial<Point>): void {
    this.update({ points: patchById(this.campaign.points, id, change) });
  }

  setRecording(recording: Recording, change: Partial<Recording>): void {
    this.update({}, [{ ...recording, ...change }]);
  }

  setRecordingWithUndo(recording: Recording, change: Partial<Recording>, message: string): void {
    this.setRecording(recording, change);
    this.#offerUndo(message, () => this.update({}, [recording]));
  }

  /** Resolves once everything is on disk, which may take long if the disk is full. */
  async close(): Promise<void> {
    notices.dismiss(this.#undoNotice);
    await this.#saving;
    while (this.saveProblem) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }

  #offerUndo(message: string, run: () => void): void {
    this.#undoNotice = notices.show({ tone: 'info', message, action: { label: 'Undo', run } });
  }

  async #save(): Promise<void> {
    clearTimeout(this.#retryTimer);
    const recordings = [...this.#unsaved.values()];
    const saved = await saveCampaign(this.campaign, recordings);
    this.saveProblem = saved.ok ? null : saved.problem;
    if (!saved.ok) {
      this.#retryTimer = setTimeout(() => (this.#saving = this.#save()), RETRY_MS);
      return;
    }
    // A recording that changed again during the save is still unsaved.
    for (const recording of recordings) {
      if (this.#unsaved.get(recording.id) === recording) this.#unsaved.delete(recording.id);
    }
  }
}
