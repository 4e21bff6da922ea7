// Which board is which anchor. Boards look alike to the browser, so the user confirms each one.

/**
 * The board beside the tag hears it far more strongly than the rest. A smaller lead may be
 * multipath.
 */
export const MIN_LEAD_DB = 6;
/** Two anchors cannot be told apart if their mismatches with a board's level differ by less. */
const MIN_DISTINCT_DB = 3;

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
    (binding) => binding.anchorId !== anchorId && (boardId === null || binding.boardId !== boardId),
  );
  return boardId === null ? others : [...others, { anchorId, boardId, levelDbm: null }];
}

/** Updates each anchor's level from its board, and marks the anchors whose boards have gone. */
export function refreshBindings(bindings: Binding[], boards: HeardBoard[]): Binding[] {
  return bindings.map(({ anchorId, boardId, levelDbm }) => {
    const board = boards.find(({ id }) => id === boardId);
    return { anchorId, boardId: board ? boardId : null, levelDbm: board?.levelDbm ?? levelDbm };
  });
}

/** The board that the tag is being held beside, if one stands out. */
export function boardBesideTag<Board extends HeardBoard>(boards: Board[]): Board | null {
  const [strongest, runnerUp] = boards
    .filter((board): board is Board & { levelDbm: number } => board.levelDbm !== null)
    .sort((a, b) => b.levelDbm - a.levelDbm);
  if (!strongest) return null;
  const standsOut = !runnerUp || strongest.levelDbm - runnerUp.levelDbm >= MIN_LEAD_DB;
  return standsOut ? strongest : null;
}

export interface ReconnectMatch {
  /** The anchors that lost their boards, the best fit to the board's level first. */
  candidates: Binding[];
  /** Whether there are several, and the first fits poorly or hardly better than the second. */
  doubtful: boolean;
}

/** Which anchor a board that has come back is likely to be. */
export function matchReconnectedBoard(
  lostBindings: Binding[],
  levelNowDbm: number | null,
): ReconnectMatch {
  const mismatchDb = ({ levelDbm }: Binding): number =>
    levelDbm === null || levelNowDbm === null ? Number.MAX_VALUE : Math.abs(levelDbm - levelNowDbm);
  const candidates = lostBindings.toSorted((a, b) => mismatchDb(a) - mismatchDb(b));
  const [best, runnerUp] = candidates;
  if (!best || !runnerUp) return { candidates, doubtful: false };
  const isCloseCall = mismatchDb(runnerUp) - mismatchDb(best) < MIN_DISTINCT_DB;
  const isPoorFit = mismatchDb(best) > MIN_LEAD_DB;
  return { candidates, doubtful: isCloseCall || isPoorFit };
}
