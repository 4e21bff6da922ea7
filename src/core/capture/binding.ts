// Suggestions for which board is which anchor. The user always confirms them.

/** Beside the tag a board hears far more than the others; a smaller lead may be multipath. */
export const MIN_LEAD_DB = 6;

export interface HeardBoard {
  id: string;
  levelDbm: number | null;
}

/** The board that the tag is being held beside, if one stands out. */
export function boardBesideTag<Board extends HeardBoard>(boards: Board[]): Board | null {
  const [first, second] = boards
    .filter((board) => board.levelDbm !== null)
    .sort((a, b) => b.levelDbm! - a.levelDbm!);
  if (!first) return null;
  return !second || first.levelDbm! - second.levelDbm! >= MIN_LEAD_DB ? first : null;
}

/** Orders the anchors that lost their boards by how well each fits a board's level now. */
export function likeliestFirst<Lost extends { levelBeforeDbm: number | null }>(
  lost: Lost[],
  levelNowDbm: number | null,
): Lost[] {
  const misfit = ({ levelBeforeDbm }: Lost): number =>
    levelBeforeDbm === null || levelNowDbm === null
      ? Number.MAX_VALUE
      : Math.abs(levelBeforeDbm - levelNowDbm);
  return lost.toSorted((a, b) => misfit(a) - misfit(b));
}
