// From ready to recording: the countdown, and the request that starts a take or a track.
import { type Anchor, type Point, type Step, enabledAnchors } from '../../campaign/campaign';
import type { Link, Recording } from '../../campaign/recording';
import { hasNothingLeft, interruptedTakesAt } from '../../campaign/resuming';
import { RIGS } from '../../campaign/rigs';
import { anchorsOfStep } from '../../campaign/steps';
import { newTake } from '../../campaign/takes';
import type { TakeRequest } from '../capture/capture';
import { abandonedAt, accept, asNextPart, asProvisional } from './accepting';
import { courseOf, stepAfter } from './course';
import {
  type Command,
  type CountingDown,
  type MeasuringState,
  type Situation,
  type Transition,
  READY,
  ignore,
  save,
} from './state';
import { type Wiring, canRecordFrom, channelOf, linksFor, tagsOf } from './wiring';

/** A track ends when it is stopped, or after a week. */
const TRACK_RULE = { endBy: 'time', secondsPerPoint: 7 * 86_400 } as const;

/**
 * A simulated tag's button is pressed for the user. The press waits a second plus this many packet
 * periods, because a take is armed only after a silence.
 */
const BUTTON_DELAY_PERIODS = 30;

/** Whether the boards could record a take at a step or, with null, a track. */
export function canRecord(wiring: Wiring, step: Step | null): boolean {
  const { campaign } = wiring;
  const anchors = step ? anchorsOfStep(campaign, step) : enabledAnchors(campaign);
  return !RIGS[campaign.capture.rig].isTyped && canRecordFrom(wiring, anchors);
}

export function giveUp(state: MeasuringState): Transition {
  return { state: { ...state, activity: READY }, commands: [{ type: 'play', sound: 'warning' }] };
}

function recordingFrom(
  situation: Situation,
  anchors: Anchor[],
  tags: string[],
  fields: Pick<Recording, 'pointId'> & Partial<Recording>,
): Recording {
  const { campaign, recordings, identity } = situation;
  return newTake(campaign, recordings, identity, {
    source: campaign.simulated ? 'simulated' : 'serial',
    channel: channelOf(situation, anchors) ?? campaign.radio.channel,
    links: linksFor(situation, anchors, tags),
    finished: false,
    ...fields,
  });
}

function capture(
  state: MeasuringState,
  step: Step | null,
  crashedPartIds: string[],
  take: Omit<TakeRequest, 'clock'>,
): Transition {
  const { recording, rule, earlierParts = [] } = take;
  const clock = recording.source === 'simulated' ? 'simulated' : 'serial';
  const commands: Command[] = [
    { type: 'start-take', request: { ...take, clock } },
    { type: 'play', sound: 'start' },
  ];
  if (clock === 'simulated' && rule.endBy === 'burst') {
    const delayMs = 1000 + BUTTON_DELAY_PERIODS * rule.periodMs;
    commands.push({ type: 'send-simulated-burst', packets: rule.packetsPerPoint, delayMs });
  }
  const progress = { takePhase: null, isWaitingForBoard: false, stopping: null };
  const part = { recordingId: recording.id, isFirstPart: earlierParts.length === 0 };
  return {
    state: {
      ...state,
      activity: {
        phase: 'recording',
        step,
        walkRole: recording.role,
        ...part,
        crashedPartIds,
        ...progress,
      },
    },
    commands,
  };
}

/** With a role it is a walk, which the user marks waypoints on. */
export function startTrack(
  state: MeasuringState,
  situation: Situation,
  walkRole?: Point['role'],
): Transition {
  if (!canRecord(situation, null)) return ignore(state);
  const { campaign, recordings } = situation;
  const name = String(recordings.filter(({ kind }) => kind === 'track').length + 1);
  const ofWalk = walkRole && { role: walkRole, waypoints: [] };
  const fields = { kind: 'track' as const, name, pointId: null, ...ofWalk };
  const recording = recordingFrom(situation, enabledAnchors(campaign), tagsOf(situation), fields);
  return capture(state, null, [], { recording, rule: { ...campaign.capture, ...TRACK_RULE } });
}

export interface TakeOrder {
  step: Step;
  fromScratch: boolean;
  crashedPartIds?: string[];
}

/** Resumes the take that was cut short at the step, if there is one and it is wanted. */
export function startTake(
  state: MeasuringState,
  { step, fromScratch, crashedPartIds = [] }: TakeOrder,
  situation: Situation,
): Transition {
  if (!canRecord(situation, step)) return giveUp(state);
  const { campaign, recordings } = situation;
  const resumes = !fromScratch && campaign.capture.endBy !== 'burst';
  const earlierParts = resumes ? interruptedTakesAt(step, recordings) : [];
  const anchors = anchorsOfStep(campaign, step);
  const tags = tagsOf(situation).slice(0, 1);
  const [firstPart] = earlierParts;
  const takeStartedAtMs =
    firstPart?.takeStartedAtMs ?? firstPart?.startedAtMs ?? situation.identity.nowMs;
  const fresh = recordingFrom(situation, anchors, tags, { pointId: step.pointId, takeStartedAtMs });
  const recording = asNextPart(fresh, earlierParts, situation);
  const take = { recording, rule: campaign.capture, earlierParts };
  const started = capture(state, step, crashedPartIds, take);
  const setAside = recording.provisional ? earlierParts.map(asProvisional) : [];
  // The cursor is pinned, since it may otherwise follow the first step that has no take.
  const prepare = save({ cursor: step }, resumes ? setAside : abandonedAt(step, recordings));
  return { ...started, commands: [prepare, ...started.commands] };
}

/** What the Record button does at the current step. */
export function record(
  state: MeasuringState,
  fromScratch: boolean,
  situation: Situation,
): Transition {
  const { capture } = situation.campaign;
  const { step, interrupted } = courseOf(situation);
  if (!fromScratch && hasNothingLeft(capture, interrupted)) {
    return accept(state, interrupted.at(-1)!, situation);
  }
  if (!step || !canRecord(situation, step)) return ignore(state);
  if (capture.countdownS === 0) return startTake(state, { step, fromScratch }, situation);
  return startCountdown(state, {
    step,
    fromScratch,
    isAdvancing: false,
    remainingS: capture.countdownS,
  });
}

function startCountdown(state: MeasuringState, countdown: Omit<CountingDown, 'phase'>): Transition {
  return {
    state: { ...state, activity: { phase: 'countdown', ...countdown } },
    commands: [{ type: 'play', sound: 'tick' }],
  };
}

/** Follows an accepted take with the countdown to the next, where takes advance by themselves. */
export function withAdvance(accepted: Transition, step: Step, situation: Situation): Transition {
  const { advanceS } = situation.campaign.capture;
  const next = stepAfter(step, situation);
  // A carried board has to be moved to its next anchor first.
  if (advanceS === 0 || next === 'end' || next.anchorId !== step.anchorId) return accepted;
  const countdown = { step: next, fromScratch: false, isAdvancing: true, remainingS: advanceS };
  return { ...accepted, state: startCountdown(accepted.state, countdown).state };
}

export function countDown(
  state: MeasuringState,
  countdown: CountingDown,
  elapsedS: number,
  situation: Situation,
): Transition {
  const remainingS = countdown.remainingS - elapsedS;
  if (remainingS <= 0) return startTake(state, countdown, situation);
  const isNewSecond = Math.ceil(remainingS) < Math.ceil(countdown.remainingS);
  return {
    state: { ...state, activity: { ...countdown, remainingS } },
    commands: isNewSecond ? [{ type: 'play', sound: 'tick' }] : [],
  };
}

/** Levels that were typed for a point other than the current one have been entered already. */
export function enterLevels(
  state: MeasuringState,
  { pointId, links }: { pointId: string; links: Link[] },
  situation: Situation,
): Transition {
  const { campaign, recordings, identity } = situation;
  const { step } = courseOf(situation);
  if (!RIGS[campaign.capture.rig].isTyped || !step || step.pointId !== pointId) {
    return ignore(state);
  }
  const typed = newTake(campaign, recordings, identity, { pointId, source: 'typed', links });
  const abandoned = abandonedAt(step, recordings);
  const others = recordings.filter(({ id }) => !abandoned.some((part) => part.id === id));
  const stored = { campaign, recordings: others };
  const accepted = accept(state, asNextPart(typed, [], stored), stored);
  if (abandoned.length === 0) return accepted;
  return { ...accepted, commands: [save({}, abandoned), ...accepted.commands] };
}
