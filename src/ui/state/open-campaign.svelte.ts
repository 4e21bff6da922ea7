import type { Anchor, Campaign, Point } from '../../core/campaign/campaign';
import type { Recording, StoredCampaign } from '../../core/campaign/recording';
import { byId, patchById } from '../../core/common/collections';
import type { Problem } from '../../core/common/outcome';
import { saveCampaign } from '../../storage/campaigns';
import { nowMs } from '../../storage/identity';
import { type Notice, notices } from './notices.svelte';

const RETRY_MS = 2000;

/** The campaign on screen. Every change is saved at once, and tried again until it is. */
export class OpenCampaign {
  campaign: Campaign;
  recordings: Recording[];
  saveProblem = $state.raw<Problem | null>(null);
  readonly #unsaved = new Map<string, Recording>();
  #saving: Promise<void> = Promise.resolve();
  #retry: ReturnType<typeof setTimeout> | undefined;
  #undoNotice: Notice | null = null;

  constructor({ campaign, recordings }: StoredCampaign) {
    this.campaign = $state.raw(campaign);
    this.recordings = $state.raw(recordings);
  }

  get stored(): StoredCampaign {
    return { campaign: this.campaign, recordings: this.recordings };
  }

  /** Changes the campaign, and adds or replaces some recordings, in one commit. */
  update(change: Partial<Campaign>, changed: Recording[] = []): void {
    notices.dismiss(this.#undoNotice);
    this.campaign = {
      ...this.campaign,
      ...change,
      changedAtMs: Math.max(nowMs(), this.campaign.changedAtMs + 1),
    };
    if (changed.length > 0) this.recordings = [...byId([...this.recordings, ...changed]).values()];
    for (const recording of changed) this.#unsaved.set(recording.id, recording);
    this.#saving = this.#save();
  }

  /** The offer ends with the next change, which undoing would otherwise undo as well. */
  updateWithUndo(change: Campaign, message: string): void {
    const before = this.campaign;
    this.update(change);
    const action = { label: 'Undo', run: () => this.update(before) };
    this.#undoNotice = notices.show({ tone: 'info', message, action });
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

  /** Resolves once everything is on disk, which with a full disk may be long. */
  async close(): Promise<void> {
    notices.dismiss(this.#undoNotice);
    await this.#saving;
    while (this.saveProblem) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }

  async #save(): Promise<void> {
    clearTimeout(this.#retry);
    const recordings = [...this.#unsaved.values()];
    const saved = await saveCampaign(this.campaign, recordings);
    this.saveProblem = saved.ok ? null : saved.problem;
    if (!saved.ok) {
      this.#retry = setTimeout(() => (this.#saving = this.#save()), RETRY_MS);
      return;
    }
    for (const recording of recordings) {
      if (this.#unsaved.get(recording.id) === recording) this.#unsaved.delete(recording.id);
    }
  }
}
