// The vocabulary of the measuring machine. machine.ts is the place to start reading.
import type { Campaign, Identity, Point, Step } from '../../campaign/campaign';
import type { Link, Recording, StoredCampaign } from '../../campaign/recording';
import type { WalkPlace } from '../../campaign/walks';
import type { TakeRequest } from '../capture/capture';
import type { TakePhase } from '../capture/take-recorder';
import type { Wiring } from './wiring';

export interface CountingDown {
  phase: 'countdown';
  step: Step;
  fromScratch: boolean;
  /** Whether it began by itself, when the take before ended. */
  isAdvancing: boolean;
  remainingS: number;
}

export interface Capturing {
  phase: 'recording';
  /** Null for a track. */
  step: Step | null;
  /** Only for a walk. */
  walkRole?: Point['role'];
  recordingId: string;
  /** Whether it is the first part of its take. */
  isFirstPart: boolean;
  /** The parts recorded since the user pressed Record, before the capture worker crashed. */
  crashedPartIds: string[];
  /** Null until the capture worker has reported. */
  takePhase: TakePhase | null;
  isWaitingForBoard: boolean;
  /** What the user has asked for, while the worker has yet to finish. */
  stopping: 'end' | 'cancel' | 'leave' | null;
}

export type Activity = { phase: 'ready' } | CountingDown | Capturing;

/** What Undo reverts: a take, by its last part, or a move from one step to another. */
export type Undoable = { takeId: string } | { cursor: Campaign['cursor']; message: string };

/** What a reload forgets. All else is in the campaign and its recordings. */
export interface MeasuringState {
  activity: Activity;
  undoStack: Undoable[];
  lastCrashAtMs: number | null;
}

export const READY: Activity = { phase: 'ready' };
export const INITIAL_STATE: MeasuringState = {
  activity: READY,
  undoStack: [],
  lastCrashAtMs: null,
};

/** The world as it stands when an event happens. The machine reads it, and never changes it. */
export interface Situation extends StoredCampaign, Wiring {
  /** The time, and the id for a recording if one is made. */
  identity: Identity;
}

export type MeasuringEvent =
  // From the user.
  | { type: 'record'; fromScratch: boolean }
  | { type: 'record-here'; place: WalkPlace }
  | { type: 'record-track' }
  | { type: 'record-walk'; role: Point['role'] }
  /** `atMs` is when the tag was there, on the boards' clock, if that was a while ago. */
  | { type: 'mark'; place: WalkPlace; atMs?: number }
  | { type: 'enter-levels'; pointId: string; links: Link[] }
  | { type: 'end' }
  | { type: 'cancel' }
  | { type: 'retake' }
  | { type: 'skip' }
  | { type: 'undo' }
  | { type: 'go-to'; step: Step }
  | { type: 'open' }
  | { type: 'leave' }
  // From the clock and the capture worker.
  | { type: 'time-passed'; elapsedS: number }
  | { type: 'progress'; recordingId: string; takePhase: TakePhase; isWaitingForBoard: boolean }
  | { type: 'saved'; recordingId: string; recording: Recording }
  /** `stored` is what storage holds of the recording that was under way, if anything. */
  | { type: 'crashed'; recordingId: string; stored: Recording | undefined };

export type Command =
  /** To be written in one transaction. */
  | { type: 'save'; change: Partial<Campaign>; recordings: Recording[] }
  | { type: 'start-take'; request: TakeRequest }
  | { type: 'stop-take' }
  | { type: 'cancel-take' }
  /** Null takes back the last waypoint. */
  | { type: 'mark-waypoint'; place: WalkPlace | null; atMs?: number }
  | { type: 'send-simulated-burst'; packets: number; delayMs: number }
  | { type: 'play'; sound: 'tick' | 'start' | 'warning' }
  /** Checks a take, and plays a sound that says whether it has problems. */
  | { type: 'sound-verdict'; take: Recording }
  | { type: 'notify'; tone: 'info' | 'warning'; message: string };

export interface Transition {
  state: MeasuringState;
  commands: Command[];
}

export function ignore(state: MeasuringState): Transition {
  return { state, commands: [] };
}

export function save(change: Partial<Campaign>, recordings: Recording[] = []): Command {
  return { type: 'save', change, recordings };
}
