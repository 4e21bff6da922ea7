// A recording's record is rewritten five times a second, which a long track's motion would make
// slow. So until the track ends its motion is appended in parts, among the chunks of readings.
import { joinMotion } from '../core/campaign/motion';
import { type Motion, type Recording, isMotion } from '../core/campaign/recording';
import type { ReadTransaction, WriteTransaction } from './database';
import { keysStartingWith } from './schema';

/** It stands where a recording's id does in a chunk's key. */
function ownerOf({ id }: Recording): string {
  return `${id} motion`;
}

/** The record of a finished track holds all its motion, so the parts are then deleted. */
export async function saveMotionPart(
  transaction: WriteTransaction,
  campaignId: string,
  recording: Recording,
  index: number,
  part: Motion | null,
): Promise<void> {
  const chunks = transaction.objectStore('chunks');
  const owner = ownerOf(recording);
  if (part) await chunks.put(part, [campaignId, owner, index]);
  if (recording.motion) await chunks.delete(keysStartingWith(campaignId, owner));
}

/** Gives a track that was cut short the motion that it had saved. */
export async function withMotionParts(
  transaction: ReadTransaction,
  campaignId: string,
  recording: Recording,
): Promise<Recording> {
  if (recording.kind !== 'track' || recording.finished || recording.motion) return recording;
  const keys = keysStartingWith(campaignId, ownerOf(recording));
  const parts = (await transaction.objectStore('chunks').getAll(keys)).filter(isMotion);
  return parts.length > 0 ? { ...recording, motion: joinMotion(parts) } : recording;
}
