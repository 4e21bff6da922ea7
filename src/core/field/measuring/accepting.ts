// Which recordings are in use at a step. A retake stays off, as provisional, until one write switches
// all its parts on and all that it replaces off. So two takes are never on together, whenever the
// page dies.
import type { Campaign, Step } from '../../campaign/campaign';
import { type Recording, type StoredCampaign, tagOf } from '../../campaign/recording';
import { partsOf, provisionalPartsAt } from '../../campaign/resuming';
import { RIGS } from '../../campaign/rigs';
import { stepOfTake } from '../../campaign/steps';
import { supersededBy } from '../../campaign/takes';
import { stepAfter } from './course';
import { type MeasuringState, type Transition, READY, ignore, save } from './state';

export function switched({ provisional, ...recording }: Recording, enabled: boolean): Recording {
  return { ...recording, enabled };
}

export function asProvisional(recording: Recording): Recording {
  return { ...recording, enabled: false, provisional: true };
}

/** The takes in use that a take will replace, given its last part and all the others. */
function replacedBy(lastPart: Recording, parts: Recording[], stored: StoredCampaign): Recording[] {
  return supersededBy(lastPart, stored).filter(({ id }) => !parts.some((part) => part.id === id));
}

/** A new recording as it is to be stored while it is under way. */
export function asNextPart(
  recording: Recording,
  earlierParts: Recording[],
  stored: StoredCampaign,
): Recording {
  const isRetake =
    earlierParts.some(({ provisional }) => provisional) ||
    replacedBy(recording, earlierParts, stored).length > 0;
  return isRetake ? asProvisional(recording) : recording;
}

/** Gives up any retake that was cut short at a step. Its readings are kept, switched off. */
export function abandonedAt(step: Step, recordings: Recording[]): Recording[] {
  return provisionalPartsAt(step, recordings).map((part) => switched(part, false));
}

/** If no tag has been chosen, the sender just recorded becomes the tag, whatever is heard later. */
export function pinnedTag({ capture }: Campaign, { links: [link] }: Recording): Partial<Campaign> {
  const tag = link && RIGS[capture.rig].routing !== 'walking' ? tagOf(link) : '';
  return tag !== '' && capture.tags.length === 0 ? { capture: { ...capture, tags: [tag] } } : {};
}

/** Puts a take in use in place of those that it repeats, and moves on to the next step. */
export function accept(
  state: MeasuringState,
  lastPart: Recording,
  stored: StoredCampaign,
): Transition {
  const { campaign, recordings } = stored;
  const step = stepOfTake(campaign, lastPart);
  const parts = partsOf(lastPart, recordings);
  const replaced = replacedBy(lastPart, parts, stored);
  const replaces = replaced.map(({ id }) => id);
  const take = { ...switched(lastPart, true), finished: true, replaces };
  const changed = [
    ...replaced.map((earlier) => switched(earlier, false)),
    ...parts.slice(0, -1).map((part) => switched(part, true)),
    take,
  ];
  const change = { ...pinnedTag(campaign, take), cursor: stepAfter(step, stored) };
  return {
    state: { ...state, activity: READY, undoStack: [...state.undoStack, { takeId: take.id }] },
    commands: [save(change, changed), { type: 'sound-verdict', take }],
  };
}

/** Accepts a retake that reached its end just before the page closed. */
export function acceptFinishedRetake(state: MeasuringState, stored: StoredCampaign): Transition {
  const retake = stored.recordings.findLast(({ provisional, finished }) => provisional && finished);
  if (!retake) return ignore(state);
  const accepted = accept(state, retake, stored);
  return { ...accepted, commands: accepted.commands.filter(({ type }) => type === 'save') };
}
