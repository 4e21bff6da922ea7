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

/** A simulated tag's button is pressed for the user, after the silence that arms a take. */
const BUTTON_DELAY_PERIODS = 30;

/** A track ends when it is stopped, or after a week. */
const TRACK_RULE = { endBy: 'time', secondsPerPoint: 7 * 86_400 } as const;

const CRASH_LOOP_MS = 10_000;

/** How a take came to its end. One that was cancelled is kept, switched off. */
type Ending = 'complete' | 'cancelled';

/** Runs one take or track after another. Make it inside an effect root. */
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
  /** False once the user has asked for the recording to stop. */
  #isWanted = true;
  #resuming: CaptureSettings | null = null;
  #recoveredAtMs = -Infinity;
  #timer: ReturnType<typeof setInterval> | undefined;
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

  /** The settings for the rest of a take that was cut short at this step, if there is one. */
  get rest(): CaptureSettings | null {
    const { campaign, recordings } = this.#open;
    return (
      this.step && remainingSettings(campaign.capture, interruptedTakesAt(this.step, recordings))
    );
  }

  get canStart(): boolean {
    return this.#canRecord(this.anchors);
  }

  get canTrack(): boolean {
    return this.#canRecord(enabledAnchors(this.#open.campaign));
  }

  /** Resumes a take that was cut short, unless it is to be made afresh. */
  start(afresh = false): void {
    if (!this.canStart) return;
    this.#resuming = afresh ? null : this.rest;
    const { capture, simulated } = this.#open.campaign;
    // Pins the step, which would otherwise follow the first point that has no take.
    this.navigator.moveTo(this.step!);
    if (capture.countdownS === 0) return this.#record();
    this.phase = 'countdown';
    const [startedMs, speed] = [performance.now(), simulated ? this.speed : 1];
    const count = (): void => {
      const leftS = Math.ceil(
        capture.countdownS - ((performance.now() - startedMs) * speed) / 1000,
      );
      if (leftS <= 0) return this.#record();
      if (leftS !== this.countdownS) playSound('tick');
      this.countdownS = leftS;
    };
    this.#timer = setInterval(count, 50);
    count();
  }

  startTrack(): void {
    if (this.canTrack) this.#record(true);
  }

  stop(ending: Ending): void {
    if (this.phase === 'countdown') this.#becomeReady();
    // One that has ended is only waiting to be saved.
    if (this.phase !== 'recording' || this.status?.phase === 'ended') return;
    // An armed take that has not begun has nothing to complete.
    this.#ending = this.status?.phase === 'recording' ? ending : 'cancelled';
    this.#isWanted = false;
    void captureWorker().stopTake(captureFeed.now());
  }

  addTyped(links: Link[]): void {
    const { campaign, recordings } = this.#open;
    const known = { pointId: this.step!.pointId, source: 'typed' as const, links };
    this.#resuming = null;
    void this.#accept(newTake(campaign, recordings, newIdentity(), known));
  }

  /** Resolves once any take under way has been ended and saved. */
  async leave(): Promise<void> {
    const [recording, tracking] = [this.phase === 'recording', this.tracking];
    this.stop('cancelled');
    if (!recording) return;
    await new Promise<void>((resolve) => (this.#onReady = resolve));
    if (this.#ending === 'complete') return;
    const message = tracking
      ? 'Leaving the campaign stopped its track. The track is saved up to that moment.'
      : 'Leaving the campaign cancelled its take. The readings so far are kept, switched off.';
    notices.show({ tone: 'warning', message });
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

    const links = this.#rig.linksFor(anchors, this.#rig.tags.slice(0, tracking ? Infinity : 1));
    const channels = new Set(boards.flatMap((board) => board?.status?.channel ?? []));
    const source = simulated ? 'simulated' : 'serial';
    const name = String(recordings.filter(({ kind }) => kind === 'track').length + 1);
    const recording = newTake(campaign, recordings, newIdentity(), {
      ...(tracking ? { kind: 'track', name, pointId: null } : { pointId: this.step!.pointId }),
      ...(channels.size === 1 ? { channel: [...channels][0]! } : {}),
      source,
      links,
      finished: false,
    });
    void captureWorker().startTake(
      campaign.id,
      {
        recording,
        rule: tracking ? { ...capture, ...TRACK_RULE } : (this.#resuming ?? capture),
        clock: source,
      },
      captureFeed.now(),
    );
    if (simulated && !tracking && capture.endBy === 'burst') {
      captureFeed.bench.rig.pressButton(
        capture.packetsPerPoint,
        1000 + BUTTON_DELAY_PERIODS * capture.periodMs,
      );
    }
    [this.phase, this.#takeId, this.#ending] = ['recording', recording.id, 'complete'];
    [this.tracking, this.#isWanted] = [tracking, true];
    playSound('start');
    void persistence.ask();
  }

  /** After a crash of the capture worker, keeps what it had saved and goes on. The user may be far away. */
  async #recover(): Promise<void> {
    if (this.phase !== 'recording') return;
    const [takeId, tracking, isWanted] = [this.#takeId, this.tracking, this.#isWanted];
    const stored = await loadCampaign(this.#open.campaign.id);
    const saved = stored.ok ? stored.value.recordings.find(({ id }) => id === takeId) : undefined;
    if (saved?.finished) return this.#finish(saved);
    if (saved) this.#open.setRecording(saved, { enabled: this.#ending === 'complete' || tracking });
    this.#becomeReady();
    const isRepeating = performance.now() - this.#recoveredAtMs < CRASH_LOOP_MS;
    this.#recoveredAtMs = performance.now();
    this.#resuming = tracking ? null : this.rest;
    if (!isWanted || isRepeating || this.#open.campaign.capture.endBy === 'burst')
      return playSound('warning');
    this.#record(tracking);
  }

  #finish(take: Recording): void {
    if (this.#ending === 'complete') this.#pinTag(take);
    if (take.kind === 'track') {
      this.#open.setRecording(take, {});
      notices.show({ tone: 'info', message: `Saved ${recordingLabel(take)}. Replay it in Live.` });
    } else if (this.#ending === 'complete') void this.#accept(take);
    else this.#open.setRecording(take, { enabled: false });
    this.#becomeReady();
  }

  /** The only sender so far stays the tag, whatever else is heard later. */
  #pinTag({ links: [link] }: Recording): void {
    const tag = link && this.#rig.kind !== 'walking' ? tagOf(link) : '';
    if (tag !== '' && this.#open.campaign.capture.tags.length === 0) {
      this.#open.set('capture', { tags: [tag] });
    }
  }

  async #accept(take: Recording): Promise<void> {
    this.navigator.complete(take, this.#resuming !== null);
    this.#resuming = null;
    const problems = await analysisWorker().checkTake(
      this.#open.campaign,
      this.#open.recordings,
      take,
    );
    playSound(problems.length > 0 ? 'warning' : 'done');
  }

  #becomeReady(): void {
    clearInterval(this.#timer);
    [this.phase, this.#takeId, this.countdownS] = ['ready', null, 0];
    this.tracking = false;
    this.#onReady?.();
  }
}
