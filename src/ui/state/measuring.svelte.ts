import { untrack } from 'svelte';
import {
  type Anchor,
  type CaptureSettings,
  type Step,
  enabledAnchors,
} from '../../core/campaign/campaign';
import { type Link, type Recording, recordingLabel, tagOf } from '../../core/campaign/recording';
import { interruptedTakesAt, remainingSettings } from '../../core/campaign/resuming';
import { anchorsOfStep } from '../../core/campaign/steps';
import { newTake } from '../../core/campaign/takes';
import { compact } from '../../core/common/collections';
import { loadCampaign } from '../../storage/campaigns';
import { newIdentity } from '../../storage/identity';
import type { TakeStatus } from '../../workers/capture';
import { playSound } from '../browser/sounds';
import { loadPreference, savePreference } from '../browser/web-storage';
import { captureFeed, captureWorker } from './capture-feed.svelte';
import { notices } from './notices.svelte';
import type { OpenCampaign } from './open-campaign.svelte';
import { persistence } from './persistence.svelte';
import type { Rig } from './rig.svelte';
import { StepNavigator } from './step-navigator.svelte';
import { analysisWorker } from './workers';

/**
 * A simulated tag's button is pressed for the user. The press waits a second plus this many packet
 * periods, because a take is armed only after a silence.
 */
const BUTTON_DELAY_PERIODS = 30;

/** A track ends when it is stopped, or after a week. */
const TRACK_RULE = { endBy: 'time', secondsPerPoint: 7 * 86_400 } as const;

const COUNTDOWN_POLL_MS = 50;

/** After two crashes of the capture worker within this time, recording does not start again. */
const CRASH_LOOP_MS = 10_000;

/** How a take came to its end. One that was cancelled is kept, switched off. */
type Ending = 'complete' | 'cancelled';

/**
 * Starts and stops takes and tracks, one at a time, and holds the phase of the current one. The
 * capture worker records and saves the readings; this class adds the saved recording to the open
 * campaign. `openWorkspace` makes it inside an effect root, and it lives until the campaign is
 * closed, so a recording goes on while the user changes tabs.
 */
export class Measuring {
  phase = $state<'ready' | 'countdown' | 'recording'>('ready');
  countdownS = $state(0);
  /** Whether what is being recorded is a track. */
  tracking = $state(false);
  /** How much faster than real time a simulated take runs. */
  speed = $state(loadPreference('localStorage', 'speed', 50));
  readonly navigator: StepNavigator;
  readonly #open: OpenCampaign;
  readonly #rig: Rig;
  #takeId = $state<string | null>(null);
  #ending: Ending = 'complete';
  #stopRequested = false;
  /** The settings for the remainder, while an interrupted take is being resumed. */
  #resumedSettings: CaptureSettings | null = null;
  #recoveredAtMs = -Infinity;
  #countdownTimer: ReturnType<typeof setInterval> | undefined;
  #onReady: (() => void) | null = null;

  constructor(open: OpenCampaign, rig: Rig) {
    this.#open = open;
    this.#rig = rig;
    this.navigator = new StepNavigator(open);
    $effect(() => savePreference('localStorage', 'speed', this.speed));
    $effect(() => {
      const saved = this.status?.saved;
      if (saved) untrack(() => this.#finish(saved));
    });
    $effect(() => {
      if (captureFeed.restarts > 0) untrack(() => void this.#recover());
    });
  }

  get step(): Step | null {
    return this.navigator.step;
  }

  get anchors(): Anchor[] {
    return this.step ? anchorsOfStep(this.#open.campaign, this.step) : [];
  }

  get busy(): boolean {
    return this.phase !== 'ready';
  }

  get status(): TakeStatus | null {
    return captureFeed.take?.id === this.#takeId ? captureFeed.take : null;
  }

  /**
   * The settings for the remainder of a take that was interrupted at this step, if there is one.
   */
  get remainder(): CaptureSettings | null {
    const { campaign, recordings } = this.#open;
    if (!this.step) return null;
    return remainingSettings(campaign.capture, interruptedTakesAt(this.step, recordings));
  }

  get canStart(): boolean {
    return this.#canRecord(this.anchors);
  }

  get canTrack(): boolean {
    return this.#canRecord(enabledAnchors(this.#open.campaign));
  }

  /** Starts a take at the current step. An interrupted take is resumed, unless `fromScratch`. */
  start(fromScratch = false): void {
    if (!this.canStart) return;
    this.#resumedSettings = fromScratch ? null : this.remainder;
    const { capture, simulated } = this.#open.campaign;
    // Pins the step, which would otherwise follow the first point that has no take.
    this.navigator.moveTo(this.step!);
    if (capture.countdownS === 0) this.#record();
    else this.#startCountdown(capture.countdownS, simulated ? this.speed : 1);
  }

  startTrack(): void {
    if (this.canTrack) this.#record(true);
  }

  stop(ending: Ending): void {
    if (this.phase === 'countdown') this.#becomeReady();
    // A take that has ended is only waiting to be saved.
    if (this.phase !== 'recording' || this.status?.phase === 'ended') return;
    // An armed take that has not begun has nothing to complete.
    this.#ending = this.status?.phase === 'recording' ? ending : 'cancelled';
    this.#stopRequested = true;
    void captureWorker().stopTake(captureFeed.now());
  }

  addTyped(links: Link[]): void {
    const { campaign, recordings } = this.#open;
    const fields = { pointId: this.step!.pointId, source: 'typed' as const, links };
    this.#resumedSettings = null;
    void this.#accept(newTake(campaign, recordings, newIdentity(), fields));
  }

  /** Resolves once any take under way has been ended and saved. */
  async leave(): Promise<void> {
    const wasRecording = this.phase === 'recording';
    const wasTracking = this.tracking;
    this.stop('cancelled');
    if (!wasRecording) return;
    await new Promise<void>((resolve) => (this.#onReady = resolve));
    if (this.#ending === 'complete') return;
    const message = wasTracking
      ? 'Leaving the campaign stopped its track. The track is saved up to that moment.'
      : 'Leaving the campaign cancelled its take. The readings so far are kept, switched off.';
    notices.show({ tone: 'warning', message });
  }

  #startCountdown(durationS: number, speed: number): void {
    this.phase = 'countdown';
    const startedMs = performance.now();
    const update = (): void => {
      const elapsedS = ((performance.now() - startedMs) * speed) / 1000;
      const remainingS = Math.ceil(durationS - elapsedS);
      if (remainingS <= 0) return this.#record();
      if (remainingS !== this.countdownS) playSound('tick');
      this.countdownS = remainingS;
    };
    this.#countdownTimer = setInterval(update, COUNTDOWN_POLL_MS);
    update();
  }

  #canRecord(anchors: Anchor[]): boolean {
    const { tagInDoubt, anchorsInDoubt } = this.#rig;
    return (
      !this.busy &&
      !tagInDoubt &&
      !anchorsInDoubt &&
      anchors.some(({ id }) => this.#rig.boardFor(id))
    );
  }

  #record(tracking = false): void {
    const { campaign, recordings } = this.#open;
    const { capture, simulated } = campaign;
    const anchors = tracking ? enabledAnchors(campaign) : this.anchors;
    const boards = anchors.map(({ id }) => this.#rig.boardFor(id));
    this.#becomeReady();
    if (!boards.some(Boolean)) return playSound('warning');

    const tags = tracking ? this.#rig.tags : this.#rig.tags.slice(0, 1);
    const links = this.#rig.linksFor(anchors, tags);
    const channels = new Set(compact(boards.map((board) => board?.status?.channel)));
    const source = simulated ? 'simulated' : 'serial';
    const trackName = String(recordings.filter(({ kind }) => kind === 'track').length + 1);
    const recording = newTake(campaign, recordings, newIdentity(), {
      ...(tracking
        ? { kind: 'track', name: trackName, pointId: null }
        : { pointId: this.step!.pointId }),
      ...(channels.size === 1 ? { channel: [...channels][0]! } : {}),
      source,
      links,
      finished: false,
    });
    const rule = tracking ? { ...capture, ...TRACK_RULE } : (this.#resumedSettings ?? capture);
    void captureWorker().startTake(
      campaign.id,
      { recording, rule, clock: source },
      captureFeed.now(),
    );
    if (simulated && !tracking && capture.endBy === 'burst') {
      const delayMs = 1000 + BUTTON_DELAY_PERIODS * capture.periodMs;
      captureFeed.bench.rig.pressButton(capture.packetsPerPoint, delayMs);
    }
    this.phase = 'recording';
    this.#takeId = recording.id;
    this.#ending = 'complete';
    this.tracking = tracking;
    this.#stopRequested = false;
    playSound('start');
    void persistence.ask();
  }

  /**
   * After a crash of the capture worker, keeps what it had saved and records the remainder. It does
   * not ask first, because the user may be far from the screen.
   */
  async #recover(): Promise<void> {
    if (this.phase !== 'recording') return;
    const takeId = this.#takeId;
    const tracking = this.tracking;
    const stopRequested = this.#stopRequested;
    const stored = await loadCampaign(this.#open.campaign.id);
    const saved = stored.ok ? stored.value.recordings.find(({ id }) => id === takeId) : undefined;
    if (saved?.finished) return this.#finish(saved);
    if (saved) this.#open.setRecording(saved, { enabled: this.#ending === 'complete' || tracking });
    this.#becomeReady();
    const isCrashLoop = performance.now() - this.#recoveredAtMs < CRASH_LOOP_MS;
    this.#recoveredAtMs = performance.now();
    this.#resumedSettings = tracking ? null : this.remainder;
    const canContinue =
      !stopRequested && !isCrashLoop && this.#open.campaign.capture.endBy !== 'burst';
    if (canContinue) this.#record(tracking);
    else playSound('warning');
  }

  #finish(take: Recording): void {
    if (this.#ending === 'complete') this.#pinTag(take);
    if (take.kind === 'track') {
      this.#open.setRecording(take, {});
      notices.show({ tone: 'info', message: `Saved ${recordingLabel(take)}. Replay it in Live.` });
    } else if (this.#ending === 'complete') {
      void this.#accept(take);
    } else {
      this.#open.setRecording(take, { enabled: false });
    }
    this.#becomeReady();
  }

  /**
   * If no tag has been chosen, the sender just recorded becomes the tag, whatever is heard later.
   */
  #pinTag({ links: [link] }: Recording): void {
    const tag = link && this.#rig.kind !== 'walking' ? tagOf(link) : '';
    if (tag !== '' && this.#open.campaign.capture.tags.length === 0) {
      this.#open.set('capture', { tags: [tag] });
    }
  }

  /** Adds a completed take to the campaign, and plays a sound that says whether it has problems. */
  async #accept(take: Recording): Promise<void> {
    this.navigator.complete(take, this.#resumedSettings !== null);
    this.#resumedSettings = null;
    const problems = await analysisWorker().checkTake(
      this.#open.campaign,
      this.#open.recordings,
      take,
    );
    playSound(problems.length > 0 ? 'warning' : 'done');
  }

  #becomeReady(): void {
    clearInterval(this.#countdownTimer);
    this.phase = 'ready';
    this.#takeId = null;
    this.countdownS = 0;
    this.tracking = false;
    this.#onReady?.();
  }
}
