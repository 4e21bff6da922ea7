import { untrack } from 'svelte';
import type { Anchor, CaptureSettings, Step } from '../../core/campaign/campaign';
import type { Recording } from '../../core/campaign/recording';
import { hasNothingLeft, remainingSettings } from '../../core/campaign/resuming';
import { anchorsOfStep } from '../../core/campaign/steps';
import { isWalk } from '../../core/campaign/walks';
import { type Course, courseOf } from '../../core/field/measuring/course';
import { transition } from '../../core/field/measuring/machine';
import { canRecord } from '../../core/field/measuring/starting';
import {
  type Activity,
  type Command,
  type MeasuringEvent,
  INITIAL_STATE,
} from '../../core/field/measuring/state';
import { loadCampaign } from '../../storage/campaigns';
import { newIdentity } from '../../storage/identity';
import type { TakeStatus } from '../../workers/capture';
import { playSound } from '../browser/sounds';
import { loadPreference, savePreference } from '../browser/web-storage';
import { captureFeed, captureWorker } from './capture-feed.svelte';
import { type Notice, notices } from './notices.svelte';
import type { OpenCampaign } from './open-campaign.svelte';
import { persistence } from './persistence.svelte';
import type { Rig } from './rig.svelte';
import { analysisWorker } from './workers';

const COUNTDOWN_POLL_MS = 50;

/** How the user says where the tag is. */
export type SurveyWay = 'planned' | 'clicked' | 'walked';

/**
 * Runs the machine of core/field/measuring, which holds all the rules. It sends the machine events,
 * carries out its commands, and shows its state. `openWorkspace` makes it inside an effect root, and
 * it lives until the campaign is closed, so a recording goes on while the user changes tabs.
 */
export class Measuring {
  /** How much faster than real time a simulated take runs. */
  speed = $state(loadPreference('localStorage', 'speed', 50));
  way = $state<SurveyWay>('planned');
  readonly navigator: Course;
  readonly #open: OpenCampaign;
  readonly #rig: Rig;
  #state = $state.raw(INITIAL_STATE);
  readonly phase: Activity['phase'] = $derived(this.#state.activity.phase);
  #notice: Notice | null = null;
  #onReady: (() => void) | null = null;

  constructor(open: OpenCampaign, rig: Rig) {
    this.#open = open;
    this.#rig = rig;
    this.navigator = $derived(courseOf(open.stored));
    this.send({ type: 'open' });
    $effect(() => savePreference('localStorage', 'speed', this.speed));
    const wayKey = `survey way ${open.campaign.id}`;
    const hasOnlyWalks = open.campaign.points.length === 0 && open.recordings.some(isWalk);
    this.way = loadPreference<SurveyWay>(
      'sessionStorage',
      wayKey,
      hasOnlyWalks ? 'walked' : 'planned',
    );
    $effect(() => savePreference('sessionStorage', wayKey, this.way));
    $effect(() => (this.phase === 'countdown' ? this.#runClock() : undefined));
    $effect(() => {
      const { take } = captureFeed;
      if (take) untrack(() => this.#report(take));
    });
    $effect(() => {
      if (captureFeed.restarts > 0) untrack(() => void this.#reportCrash());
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

  /** Whether what is being recorded is a track. */
  get tracking(): boolean {
    const { activity } = this.#state;
    return activity.phase === 'recording' && activity.step === null;
  }

  /** Whether that track is a walk. */
  get walking(): boolean {
    const { activity } = this.#state;
    return activity.phase === 'recording' && activity.walkRole !== undefined;
  }

  /** Whether that track was started on Live. A walk belongs to Measure. */
  get trackingOnLive(): boolean {
    return this.tracking && !this.walking;
  }

  /** Whether the countdown began by itself, and is the time to get to the next point. */
  get advancing(): boolean {
    const { activity } = this.#state;
    return activity.phase === 'countdown' && activity.isAdvancing;
  }

  get countdownS(): number {
    const { activity } = this.#state;
    return activity.phase === 'countdown' ? Math.ceil(activity.remainingS) : 0;
  }

  get status(): TakeStatus | null {
    return captureFeed.take?.id === this.#recordingId ? captureFeed.take : null;
  }

  /** The settings for the rest of a take that was cut short at this step, if there is one. */
  get remainder(): CaptureSettings | null {
    return remainingSettings(this.#open.campaign.capture, this.navigator.interrupted);
  }

  /** Whether that take is long enough as it is, so that it only has to be kept. */
  get hasNothingLeft(): boolean {
    return hasNothingLeft(this.#open.campaign.capture, this.navigator.interrupted);
  }

  get canStart(): boolean {
    return !this.busy && this.step !== null && canRecord(this.#rig.wiring, this.step);
  }

  get canTrack(): boolean {
    return !this.busy && canRecord(this.#rig.wiring, null);
  }

  get canUndo(): boolean {
    return this.#state.undoStack.length > 0 || this.navigator.lastTake !== undefined;
  }

  send(event: MeasuringEvent): void {
    const situation = { ...this.#rig.wiring, ...this.#open.stored, identity: newIdentity() };
    const { state, commands } = transition(this.#state, event, situation);
    this.#state = state;
    for (const command of commands) this.#run(command);
    if (state.activity.phase === 'ready') this.#onReady?.();
  }

  /** Resolves once any take under way has been ended and saved. */
  leave(): Promise<void> {
    return new Promise((resolve) => {
      this.#onReady = resolve;
      this.send({ type: 'leave' });
    });
  }

  get #recordingId(): string | null {
    const { activity } = this.#state;
    return activity.phase === 'recording' ? activity.recordingId : null;
  }

  #run(command: Command): void {
    switch (command.type) {
      case 'save':
        return this.#open.update(command.change, command.recordings);
      case 'start-take':
        void captureWorker().startTake(this.#open.campaign.id, command.request, captureFeed.now());
        return void persistence.ask();
      case 'stop-take':
        return void captureWorker().stopTake(captureFeed.now());
      case 'cancel-take':
        return void captureWorker().cancelTake(captureFeed.now());
      case 'mark-waypoint': {
        const { place, atMs } = command;
        const now = captureFeed.now();
        const then = { serial: atMs ?? now.serial, simulated: atMs ?? now.simulated };
        return void captureWorker().markWaypoint(place, then);
      }
      case 'send-simulated-burst':
        return captureFeed.bench.rig.pressButton(command.packets, command.delayMs);
      case 'play':
        return playSound(command.sound);
      case 'sound-verdict':
        return void this.#soundVerdict(command.take);
      case 'notify':
        notices.dismiss(this.#notice);
        this.#notice = notices.show({ tone: command.tone, message: command.message });
    }
  }

  async #soundVerdict(take: Recording): Promise<void> {
    const { campaign, recordings } = this.#open;
    const problems = await analysisWorker().checkTake(campaign, recordings, take);
    playSound(problems.length > 0 ? 'warning' : 'done');
  }

  /** Tells the machine how time passes, until the returned function is called. */
  #runClock(): () => void {
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const nowMs = performance.now();
      const speed = this.#open.campaign.simulated ? this.speed : 1;
      this.send({ type: 'time-passed', elapsedS: ((nowMs - lastMs) * speed) / 1000 });
      lastMs = nowMs;
    }, COUNTDOWN_POLL_MS);
    return () => clearInterval(timer);
  }

  #report({ id: recordingId, saved, phase: takePhase, unpluggedAnchorIds }: TakeStatus): void {
    if (saved) return this.send({ type: 'saved', recordingId, recording: saved });
    const isWaitingForBoard = unpluggedAnchorIds.length > 0;
    this.send({ type: 'progress', recordingId, takePhase, isWaitingForBoard });
  }

  async #reportCrash(): Promise<void> {
    const recordingId = this.#recordingId;
    if (recordingId === null) return;
    const loaded = await loadCampaign(this.#open.campaign.id);
    const recordings = loaded.ok ? loaded.value.recordings : [];
    const stored = recordings.find(({ id }) => id === recordingId);
    this.send({ type: 'crashed', recordingId, stored });
  }
}
