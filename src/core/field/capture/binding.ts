// Which board is which anchor. Boards look alike to the browser, so the user confirms each one.

/** Beside the tag a board hears far more than the others; a smaller lead may be multipath. */
export const MIN_LEAD_DB = 6;
/** Two anchors whose levels fit a board within this of each other cannot be told apart by it. */
const ALIKE_DB = 3;

export interface HeardBoard {
  id: string;
  levelDbm: number | null;
}

export interface Binding {
  anchorId: string;
  /** Null once the board has dropped out, until the user confirms one again. */
  boardId: string | null;
  /** The last level that the anchor had. */
  levelDbm: number | null;
}

/** Gives a board to an anchor, taking it from any other. A null board frees the anchor. */
export function bindBoard(
  bindings: Binding[],
  anchorId: string,
  boardId: string | null,
): Binding[] {
  const others = bindings.filter(
    (b) => b.anchorId !== anchorId && (boardId === null || b.boardId !== boardId),
  );
  return boardId === null ? others : [...others, { anchorId, boardId, levelDbm: null }];
}

/** Follows the boards' levels, and marks the anchors whose boards have gone. */
export function refreshBindings(bindings: Binding[], boards: HeardBoard[]): Binding[] {
  return bindings.map(({ anchorId, boardId, levelDbm }) => {
    const board = boards.find(({ id }) => id === boardId);
    return { anchorId, boardId: board ? boardId : null, levelDbm: board?.levelDbm ?? levelDbm };
  });
}

/** The board that the tag is being held beside, if one stands out. */
export function boardBesideTag<Board extends HeardBoard>(boards: Board[]): Board | null {
  const [first, second] = boards
    .filter((board) => board.levelDbm !== null)
    .sort((a, b) => b.levelDbm! - a.levelDbm!);
  if (!first) return null;
  return !second || first.levelDbm! - second.levelDbm! >= MIN_LEAD_DB ? first : null;
}

export interface ReconnectMatch {
  /** The anchors that lost their boards, the best fit to the board's level first. */
  candidates: Binding[];
  /** Whether the levels leave real doubt about the first. */
  doubtful: boolean;
}

/** Which anchor a board that has come back is likely to be. */
export function matchReconnectedBoard(lost: Binding[], levelNowDbm: number | null): ReconnectMatch {
  const misfitDb = ({ levelDbm }: Binding): number =>
    levelDbm === null || levelNowDbm === null ? Number.MAX_VALUE : Math.abs(levelDbm - levelNowDbm);
  const candidates = lost.toSorted((a, b) => misfitDb(a) - misfitDb(b));
  const [best, next] = candidates.map(misfitDb);
  return {
    candidates,
    doubtful: next !== undefined && (next - best! < ALIKE_DB || best! > MIN_LEAD_DB),
  };
}
