// What the browser remembers of boards, which it knows only by their USB id.
import * as v from 'valibot';
import type { BoardOffsets } from '../../core/field/boards/board-offsets';
import {
  type BoardSettings,
  AUTOMATIC,
  boardSettingsSchema,
} from '../../core/field/boards/board-settings';
import { loadPreference, savePreference } from '../browser/web-storage';

/** A board that is open, as the page after a reload needs to know it. */
export interface RememberedBoard {
  model: string;
  offsets: BoardOffsets | null;
  hasPrintedText: boolean;
}

/** An offset belongs to one board, so it is no part of what its model remembers. */
export function settingsOfModel(model: string): BoardSettings {
  const stored = loadPreference('localStorage', `board ${model}`, null);
  const parsed = v.safeParse(boardSettingsSchema, stored);
  return parsed.success ? { ...parsed.output, offsetsDb: {} } : AUTOMATIC;
}

export function rememberSettings(model: string, settings: BoardSettings): void {
  savePreference('localStorage', `board ${model}`, settings);
}

export function boardsBeforeReload(): RememberedBoard[] {
  return loadPreference<RememberedBoard[]>('sessionStorage', 'boards', []);
}

export function rememberForReload(boards: RememberedBoard[]): void {
  savePreference('sessionStorage', 'boards', boards);
}
