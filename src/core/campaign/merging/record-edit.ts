// Keeps a campaign's history by comparing it before and after each edit, so that no editor has to.
import { byId } from '../../common/collections';
import type { Campaign } from '../campaign';
import type { Recording, StoredCampaign } from '../recording';
import {
  type Field,
  type LayoutKind,
  type RecordingEdits,
  type Settings,
  ANCHORS_OF_LINKS,
  ANCHOR_FIELDS,
  GROUP_FIELDS,
  OFFSETS_OF_LINKS,
  POINT_FIELDS,
  RECORDING_FIELDS,
  SETTINGS_FIELDS,
  editsOf,
  settingsOf,
} from './fields';
import {
  type History,
  type HistorySlot,
  type LayoutItem,
  afterEdit,
  layoutSlot,
  newOrigin,
  putHistory,
  recordingSlot,
  removedKey,
  settingsSlot,
  track,
} from './history';

class HistoryWriter {
  readonly history: History;
  readonly #before: Campaign;
  readonly #nowMs: number;

  constructor(before: Campaign, nowMs: number) {
    this.history = { ...before.history };
    this.#before = before;
    this.#nowMs = nowMs;
  }

  noteEdit<Item>(slot: HistorySlot, fields: Field<Item>[], before: Item, after: Item): void {
    const edited = afterEdit(track(this.history, slot, before), after, fields, this.#nowMs);
    putHistory(this.history, slot, edited);
  }

  noteList<Item extends LayoutItem>(
    kind: LayoutKind,
    fields: Field<Item>[],
    before: Item[],
    after: Item[],
  ): void {
    if (before === after) return;
    const remaining = byId(before);
    for (const item of after) {
      const slot = layoutSlot(this.#before, kind, item.id);
      const earlier = remaining.get(item.id);
      remaining.delete(item.id);
      if (!earlier) this.#noteAddition(slot, kind, item);
      else if (earlier !== item) this.noteEdit(slot, fields, earlier, item);
    }
    for (const item of remaining.values()) {
      const slot = layoutSlot(this.#before, kind, item.id);
      const { origins, versions } = track(this.history, slot, item);
      this.history[removedKey(kind, item)] = { origins, versions };
      delete this.history[slot.key];
    }
  }

  #noteAddition(slot: HistorySlot, kind: LayoutKind, item: LayoutItem): void {
    const key = removedKey(kind, item);
    const entry = this.history[key] ?? { origins: [newOrigin(item, this.#nowMs)], versions: {} };
    delete this.history[key];
    putHistory(this.history, slot, entry);
  }
}

const ALL_RECORDING_FIELDS = [...RECORDING_FIELDS, ANCHORS_OF_LINKS, OFFSETS_OF_LINKS];

/**
 * The edited campaign, with the edit in its history. `changed` are the recordings that the edit
 * adds or replaces. The edit's time is the campaign's `changedAtMs`.
 */
export function withHistory(
  { campaign, recordings }: StoredCampaign,
  edited: Campaign,
  changed: Recording[] = [],
): Campaign {
  const writer = new HistoryWriter(campaign, edited.changedAtMs);
  const slot = settingsSlot(campaign);
  writer.noteEdit<Settings>(slot, SETTINGS_FIELDS, settingsOf(campaign), settingsOf(edited));
  writer.noteList('anchor', ANCHOR_FIELDS, campaign.anchors, edited.anchors);
  writer.noteList('group', GROUP_FIELDS, campaign.groups, edited.groups);
  writer.noteList('point', POINT_FIELDS, campaign.points, edited.points);
  const earlierById = byId(changed.length > 0 ? recordings : []);
  for (const recording of changed) {
    const earlier = earlierById.get(recording.id);
    if (!earlier) continue;
    writer.noteEdit<RecordingEdits>(
      recordingSlot(recording),
      ALL_RECORDING_FIELDS,
      editsOf(earlier),
      editsOf(recording),
    );
  }
  return { ...edited, history: writer.history };
}
