// From recording back to ready: a take or a track ends, is cancelled, or loses its worker.
import { type Recording, recordingLabel } from '../../campaign/recording';
import { hasNothingLeft, interruptedTakesAt } from '../../campaign/resuming';
import type { TakePhase } from '../capture/take-recorder';
import { accept, pinnedTag, switched } from './accepting';
import { giveUp, startTake, startTrack, withAdvance } from './starting';
import {
  type Capturing,
  type Command,
  type MeasuringState,
  type Situation,
  type Transition,
  READY,
  ignore,
  save,
} from './state';

/** After two crashes of the capture worker within this time, recording does not start again. */
const CRASH_LOOP_MS = 10_000;

const LEFT_TAKE =
  'Leaving the campaign cancelled its take. The readings so far are kept, switched off.';
const LEFT_TRACK = 'Leaving the campaign stopped its track. The track is saved up to that moment.';

export function noteProgress(
  state: MeasuringState,
  capturing: Capturing,
  { takePhase, isWaitingForBoard }: { takePhase: TakePhase; isWaitingForBoard: boolean },
): Transition {
  // The user may be far from the screen, waiting for the sound of the take's end.
  const hasLostBoard = isWaitingForBoard && !capturing.isWaitingForBoard;
  return {
    state: { ...state, activity: { ...capturing, takePhase, isWaitingForBoard } },
    commands: hasLostBoard ? [{ type: 'play', sound: 'warning' }] : [],
  };
}

export function stop(
  state: MeasuringState,
  capturing: Capturing,
  stopping: NonNullable<Capturing['stopping']>,
): Transition {
  const { step, takePhase } = capturing;
  // A take that has ended is only waiting to be saved, and one that has not begun has nothing to keep.
  const makesSense = stopping === 'end' ? takePhase === 'recording' : takePhase !== 'ended';
  if (capturing.stopping || !makesSense) return ignore(state);
  const isKept = stopping === 'end' || step === null;
  return {
    state: { ...state, activity: { ...capturing, stopping } },
    commands: [{ type: isKept ? 'stop-take' : 'cancel-take' }],
  };
}

function keepTrack(
  state: MeasuringState,
  { stopping }: Capturing,
  track: Recording,
  { campaign }: Situation,
): Transition {
  const notice: Command =
    stopping === 'leave'
      ? { type: 'notify', tone: 'warning', message: LEFT_TRACK }
      : {
          type: 'notify',
          tone: 'info',
          message: `Saved ${recordingLabel(track)}.${track.waypoints ? '' : ' Replay it in Live.'}`,
        };
  return {
    state: { ...state, activity: READY },
    commands: [save(pinnedTag(campaign, track), [track]), notice],
  };
}

/** Switches off all that was recorded since Record was pressed. */
function discard(
  state: MeasuringState,
  { crashedPartIds, stopping }: Capturing,
  lastPart: Recording | undefined,
  { recordings }: Situation,
): Transition {
  const parts = recordings.filter(({ id }) => crashedPartIds.includes(id));
  if (lastPart) parts.push(lastPart);
  const switchedOff = parts.map((part) => switched(part, false));
  const commands = [save({}, switchedOff)];
  if (stopping === 'leave') commands.push({ type: 'notify', tone: 'warning', message: LEFT_TAKE });
  return { state: { ...state, activity: READY }, commands };
}

/** The recording has ended, and all of it is on disk. */
export function finish(
  state: MeasuringState,
  capturing: Capturing,
  recording: Recording,
  situation: Situation,
): Transition {
  const { step, stopping } = capturing;
  if (step === null) return keepTrack(state, capturing, recording, situation);
  if (stopping !== null && stopping !== 'end') {
    return discard(state, capturing, recording, situation);
  }
  return withAdvance(accept(state, recording, situation), step, situation);
}

function recordTheRest(
  state: MeasuringState,
  { step, walkRole, stopping, isFirstPart, crashedPartIds }: Capturing,
  situation: Situation,
): Transition {
  const { campaign, recordings, identity } = situation;
  const isCrashLoop = identity.nowMs - (state.lastCrashAtMs ?? -Infinity) < CRASH_LOOP_MS;
  const ready = { ...state, activity: READY, lastCrashAtMs: identity.nowMs };
  if (stopping || isCrashLoop) return giveUp(ready);
  if (step === null) return startTrack(ready, situation, walkRole);
  if (campaign.capture.endBy === 'burst') return giveUp(ready);
  const interrupted = interruptedTakesAt(step, recordings);
  if (!isFirstPart && hasNothingLeft(campaign.capture, interrupted)) {
    return accept(ready, interrupted.at(-1)!, situation);
  }
  return startTake(ready, { step, fromScratch: isFirstPart, crashedPartIds }, situation);
}

/**
 * After a crash of the capture worker, keeps what it had saved and records the rest. It does not
 * ask first, because the user may be far from the screen.
 */
export function recover(
  state: MeasuringState,
  capturing: Capturing,
  stored: Recording | undefined,
  situation: Situation,
): Transition {
  const { step, stopping, crashedPartIds } = capturing;
  if (stored && (stored.finished || stopping)) return finish(state, capturing, stored, situation);
  if (step && stopping && stopping !== 'end') return discard(state, capturing, stored, situation);
  if (!stored) return recordTheRest(state, capturing, situation);

  const rest = recordTheRest(
    { ...state, undoStack: step ? [...state.undoStack, { takeId: stored.id }] : state.undoStack },
    { ...capturing, isFirstPart: false, crashedPartIds: [...crashedPartIds, stored.id] },
    { ...situation, recordings: [...situation.recordings, stored] },
  );
  return { ...rest, commands: [save({}, [stored]), ...rest.commands] };
}
