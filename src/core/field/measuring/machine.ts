// Measuring as a state machine: a state and an event give a state and commands.
//
//   ready ──record──▶ countdown ──time passes──▶ recording ──saved──▶ ready
//     │                   └──cancel──▶ ready        └──crashed──▶ recording the rest
//     └──retake, skip, go to, undo, enter levels──▶ ready
//
// A take that is saved may lead straight to the next countdown. A track or a walk has no countdown.
//
// Each phase names the events that it heeds, and ignores the rest. The caller runs the commands in
// order. Nothing here touches storage, a worker or a clock.
import type { Recording } from '../../campaign/recording';
import { acceptFinishedRetake } from './accepting';
import { finish, noteProgress, recover, stop } from './ending';
import { goTo, retake, skip, undo } from './navigating';
import { withNewRadios } from './new-radios';
import { markWaypoint, recordHere } from './placing';
import { countDown, enterLevels, record, startTrack } from './starting';
import {
  type Capturing,
  type CountingDown,
  type MeasuringEvent,
  type MeasuringState,
  type Situation,
  type Transition,
  READY,
  ignore,
} from './state';

/** The last recording, if the page closed while a board was recording it. */
function cutShortIn({ recordings }: Situation): Recording | undefined {
  const last = recordings.at(-1);
  return last?.source === 'serial' && (!last.finished || last.provisional) ? last : undefined;
}

function whenReady(state: MeasuringState, event: MeasuringEvent, situation: Situation): Transition {
  switch (event.type) {
    case 'open':
      return withNewRadios(cutShortIn(situation), situation, (_, now) =>
        acceptFinishedRetake(state, now),
      );
    case 'record':
      return record(state, event.fromScratch, situation);
    case 'record-here':
      return recordHere(state, event.place, situation);
    case 'record-track':
      return startTrack(state, situation);
    case 'record-walk':
      return startTrack(state, situation, event.role);
    case 'enter-levels':
      return enterLevels(state, event, situation);
    case 'retake':
      return retake(state, situation);
    case 'skip':
      return skip(state, situation);
    case 'go-to':
      return goTo(state, event.step, situation);
    case 'undo':
      return undo(state, situation);
    default:
      return ignore(state);
  }
}

function whenCountingDown(
  state: MeasuringState,
  countdown: CountingDown,
  event: MeasuringEvent,
  situation: Situation,
): Transition {
  switch (event.type) {
    case 'time-passed':
      return countDown(state, countdown, event.elapsedS, situation);
    case 'cancel':
    case 'leave':
      return { state: { ...state, activity: READY }, commands: [] };
    default:
      return ignore(state);
  }
}

function whenRecording(
  state: MeasuringState,
  capturing: Capturing,
  event: MeasuringEvent,
  situation: Situation,
): Transition {
  const isOfAnother = 'recordingId' in event && event.recordingId !== capturing.recordingId;
  if (isOfAnother) return ignore(state);
  switch (event.type) {
    case 'progress':
      return noteProgress(state, capturing, event);
    case 'end':
    case 'cancel':
    case 'leave':
      return stop(state, capturing, event.type);
    case 'mark':
      return markWaypoint(state, capturing, event);
    case 'undo':
      return markWaypoint(state, capturing, { place: null });
    case 'saved':
      return withNewRadios(event.recording, situation, (recording, now) =>
        finish(state, capturing, recording, now),
      );
    case 'crashed':
      return withNewRadios(event.stored, situation, (stored, now) =>
        recover(state, capturing, stored, now),
      );
    default:
      return ignore(state);
  }
}

export function transition(
  state: MeasuringState,
  event: MeasuringEvent,
  situation: Situation,
): Transition {
  const { activity } = state;
  switch (activity.phase) {
    case 'ready':
      return whenReady(state, event, situation);
    case 'countdown':
      return whenCountingDown(state, activity, event, situation);
    case 'recording':
      return whenRecording(state, activity, event, situation);
  }
}
