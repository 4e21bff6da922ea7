// Between takes: moving from step to step, and Undo.
import type { Step } from '../../campaign/campaign';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { partsOf } from '../../campaign/resuming';
import { indexOfStep, stepOfTake } from '../../campaign/steps';
import { formatList } from '../../common/text';
import { switched } from './accepting';
import { courseOf, isUsedOrResumable, stepAfter } from './course';
import { type Command, type MeasuringState, type Transition, ignore, save } from './state';

export function listTakes(takes: Recording[]): string {
  return formatList(takes.map(({ number }) => `take ${number}`));
}

function moveUndoably(
  state: MeasuringState,
  from: Step | null,
  to: Step | 'end',
  message: string,
): Transition {
  return {
    state: { ...state, undoStack: [...state.undoStack, { cursor: from ?? 'end', message }] },
    commands: [save({ cursor: to })],
  };
}

export function goTo(state: MeasuringState, step: Step, stored: StoredCampaign): Transition {
  if (indexOfStep(courseOf(stored).steps, step) < 0) return ignore(state);
  return { state, commands: [save({ cursor: step })] };
}

export function skip(state: MeasuringState, stored: StoredCampaign): Transition {
  const { step } = courseOf(stored);
  if (!step) return ignore(state);
  return moveUndoably(state, step, stepAfter(step, stored), 'Went back to the skipped point.');
}

/** Goes back to the last take's step. Nothing is switched off until the new take is accepted. */
export function retake(state: MeasuringState, stored: StoredCampaign): Transition {
  const { steps, step, index, lastTake } = courseOf(stored);
  const target = lastTake && stepOfTake(stored.campaign, lastTake);
  if (!target || indexOfStep(steps, target) === index) return ignore(state);
  return moveUndoably(state, step, target, 'Cancelled the retake.');
}

/** Switches every part of a take off, and back on what it alone replaced. */
function undoTake(lastPart: Recording, { campaign, recordings }: StoredCampaign): Command[] {
  const parts = partsOf(lastPart, recordings);
  // After a merge, a colleague's retake may replace the same take.
  const otherTakes = recordings.filter(({ id, enabled }) => enabled && id !== lastPart.id);
  const stillReplacedIds = new Set(otherTakes.flatMap(({ replaces }) => replaces));
  const replaced = recordings.filter(
    ({ id }) => lastPart.replaces.includes(id) && !stillReplacedIds.has(id),
  );
  const changed = [
    ...parts.map((part) => switched(part, false)),
    ...replaced.map((earlier) => switched(earlier, true)),
  ];
  const restoredClause = replaced.length > 0 ? `, and ${listTakes(replaced)} back on` : '';
  const message = lastPart.provisional
    ? 'Gave up the retake that was cut short. Its readings are kept, switched off.'
    : `Switched ${listTakes(parts)} off${restoredClause}. Analyse has every take’s switch.`;
  return [
    save({ cursor: stepOfTake(campaign, lastPart) }, changed),
    { type: 'notify', tone: 'info', message },
  ];
}

/** Undoes the last action. With none on the stack, as after a reload, it undoes the last take. */
export function undo(state: MeasuringState, stored: StoredCampaign): Transition {
  const undoStack = [...state.undoStack];
  for (let last = undoStack.pop(); last; last = undoStack.pop()) {
    const undone = { ...state, undoStack };
    if ('cursor' in last) {
      const { cursor, message } = last;
      return {
        state: undone,
        commands: [save({ cursor }), { type: 'notify', tone: 'info', message }],
      };
    }
    const { takeId } = last;
    const take = stored.recordings.find(({ id }) => id === takeId);
    // A take that has been switched off since then needs no undoing.
    if (take && isUsedOrResumable(take)) return { state: undone, commands: undoTake(take, stored) };
  }
  const { lastTake } = courseOf(stored);
  return { state: { ...state, undoStack }, commands: lastTake ? undoTake(lastTake, stored) : [] };
}
