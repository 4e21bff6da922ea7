import type { LayoutItem } from './history';
import { type Tracked, digest } from './versions';

/**
 * Folds and resampling go by position in a list, so the order must not depend on who merges whom.
 * Each side's additions stay behind the shared item that they followed, the older ones first.
 */
export function interleave<Item extends LayoutItem>(
  mine: Tracked<Item>[],
  theirs: Tracked<Item>[],
): Tracked<Item>[] {
  const mySet = new Set(mine);
  const shared = new Set(theirs.filter((tracked) => mySet.has(tracked)));
  const runsOf = (list: Tracked<Item>[]): Map<Tracked<Item> | null, Tracked<Item>[]> => {
    let run: Tracked<Item>[] = [];
    const runs = new Map<Tracked<Item> | null, Tracked<Item>[]>([[null, run]]);
    for (const tracked of list) {
      if (shared.has(tracked)) {
        run = [];
        runs.set(tracked, run);
      } else {
        run.push(tracked);
      }
    }
    return runs;
  };
  const ageOf = ([first]: Tracked<Item>[]): string =>
    first ? `${first.origins[0]} ${digest({ ...first.item, id: '', groupId: '', name: '' })}` : '';
  const theirRuns = runsOf(theirs);
  return [...runsOf(mine)].flatMap(([leader, myRun]) => {
    const theirRun = theirRuns.get(leader)!;
    const runs = ageOf(myRun) <= ageOf(theirRun) ? [myRun, theirRun] : [theirRun, myRun];
    return [leader ? [leader] : [], ...runs].flat();
  });
}
