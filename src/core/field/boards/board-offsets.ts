// Keeps a level offset with the board that it was typed for.
//
// The browser cannot tell boards of one model apart, so after a reload or a replug only the user's
// binding says which is which. A campaign therefore keeps each board's offsets under its station,
// and gives them to the board that is next confirmed there.
import type { BoardSettings } from './board-settings';

/** The offsets of one physical board. */
export interface BoardOffsets {
  /** Stays the same as they pass from one connection of that board to the next. */
  id: string;
  model: string;
  offsetsDb: BoardSettings['offsetsDb'];
}

/** By station: the id of an anchor, or a name for the one board that serves all anchors. */
export type OffsetsByStation = Record<string, BoardOffsets>;

export interface StationedBoard {
  station: string | null;
  model: string;
  offsets: BoardOffsets | null;
  /** Whether the user typed them for this very port, so that no binding can overrule them. */
  areOffsetsTyped: boolean;
}

/** The offsets that a board should use at its station. */
export function offsetsAt(
  kept: OffsetsByStation,
  board: StationedBoard,
  openBoards: StationedBoard[],
): BoardOffsets | null {
  const { station, model, offsets, areOffsetsTyped } = board;
  if (station === null || areOffsetsTyped) return offsets;
  const isTypedForAnother = ({ id }: BoardOffsets): boolean =>
    openBoards.some((other) => other.areOffsetsTyped && other.offsets?.id === id);
  const keptHere = kept[station];
  if (keptHere?.model === model && !isTypedForAnother(keptHere)) return keptHere;
  const belongElsewhere = Object.values(kept).some(({ id }) => id === offsets?.id);
  return belongElsewhere ? null : offsets;
}

/** What the campaign should keep. A station with no board keeps its offsets until one returns. */
export function offsetsToKeep(
  kept: OffsetsByStation,
  openBoards: StationedBoard[],
): OffsetsByStation {
  const updated = new Map(Object.entries(kept));
  for (const board of openBoards) {
    if (board.station === null) continue;
    const offsets = offsetsAt(kept, board, openBoards);
    for (const [station, { id, model }] of updated) {
      const hasMoved = id === offsets?.id;
      const isReplaced = station === board.station && model === board.model;
      if (hasMoved || isReplaced) updated.delete(station);
    }
    if (offsets) updated.set(board.station, offsets);
  }
  return Object.fromEntries(updated);
}
