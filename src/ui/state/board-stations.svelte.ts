import { untrack } from 'svelte';
import {
  type OffsetsByStation,
  type StationedBoard,
  offsetsAt,
  offsetsToKeep,
} from '../../core/field/boards/board-offsets';
import { loadPreference, savePreference } from '../browser/web-storage';
import { type OpenBoard, boards } from './boards.svelte';
import type { Workspace } from './workspace.svelte';

/** The station of the board that is carried, that walks, or that is the gateway. */
const ALL_ANCHORS = 'all anchors';

function storageKey({ open: { campaign } }: Workspace): string {
  return `offsets ${campaign.id} ${campaign.capture.rig}`;
}

function keptOffsets(workspace: Workspace): OffsetsByStation {
  return loadPreference<OffsetsByStation>('localStorage', storageKey(workspace), {});
}

function stationOf({ open, bindings, rig }: Workspace, { id }: OpenBoard): string | null {
  const anchorId = bindings.anchorIdOf(id) ?? null;
  switch (open.campaign.capture.rig) {
    case 'wired':
      return anchorId;
    case 'carried':
      return anchorId && ALL_ANCHORS;
    case 'walking':
      return rig.walker?.id === id ? ALL_ANCHORS : null;
    default:
      return bindings.usableBoards.length === 1 ? ALL_ANCHORS : null;
  }
}

function stationedBoards(workspace: Workspace): (OpenBoard & StationedBoard)[] {
  return workspace.bindings.usableBoards.map((board) => ({
    ...board,
    station: stationOf(workspace, board),
    model: board.port.model,
    areOffsetsTyped: boards.areOffsetsTyped(board),
  }));
}

/** The offsets that a board would use if it were bound to an anchor. */
export function offsetsIfBound(
  workspace: Workspace,
  boardId: string,
  anchorId: string,
): Record<string, number> {
  const openBoards = stationedBoards(workspace);
  const board = openBoards.find(({ id }) => id === boardId)!;
  const station = workspace.open.campaign.capture.rig === 'carried' ? ALL_ANCHORS : anchorId;
  return offsetsAt(keptOffsets(workspace), { ...board, station }, openBoards)?.offsetsDb ?? {};
}

/** Call it in an effect. It applies the rules of `board-offsets.ts` whenever a binding changes. */
export function keepOffsetsWithBoards(workspace: Workspace): void {
  const openBoards = $derived(stationedBoards(workspace));
  // Compared as JSON, so that the boards' changing levels do not rerun the effect.
  const stationsJson = $derived(
    JSON.stringify([
      storageKey(workspace),
      openBoards.map(({ id, station, offsets }) => [id, station, offsets]),
    ]),
  );
  $effect(() => {
    void stationsJson;
    untrack(() => settleOffsets(workspace, openBoards));
  });
}

function settleOffsets(workspace: Workspace, openBoards: (OpenBoard & StationedBoard)[]): void {
  const kept = keptOffsets(workspace);
  for (const board of openBoards) {
    const offsets = offsetsAt(kept, board, openBoards);
    if (JSON.stringify(offsets) !== JSON.stringify(board.offsets)) {
      boards.useOffsets(board, offsets);
    }
  }
  const updated = offsetsToKeep(kept, openBoards);
  if (JSON.stringify(updated) !== JSON.stringify(kept)) {
    savePreference('localStorage', storageKey(workspace), updated);
  }
}
