// The distance that a file's name, or its folder's, gives its readings.
import { lengthsInName } from '../tables/lengths';
import type { ImportChoices } from './choices';
import type { SheetSource } from './open-files';

export function distancesOf({ stem, folder }: SheetSource): number[] {
  const { distancesM } = lengthsInName(stem);
  return distancesM.length > 0 ? distancesM : lengthsInName(folder).distancesM;
}

export function distanceOf(source: SheetSource, choices: ImportChoices): number | null {
  const [chosenM, namedM] = [choices.sources[source.key]?.distanceM, distancesOf(source)];
  return chosenM !== undefined ? chosenM : namedM.length === 1 ? namedM[0]! : null;
}
