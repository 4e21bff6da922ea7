// The distance that a file's name, or its folder's, gives its readings.
import { lengthsInName } from '../tables/lengths';
import type { ImportChoices } from './choices';
import type { SheetSource } from './sheet-source';

/** More than one where the name can be read in several ways. */
export function namedDistancesM({ stem, folder }: SheetSource): number[] {
  const { distancesM } = lengthsInName(stem);
  return distancesM.length > 0 ? distancesM : lengthsInName(folder).distancesM;
}

export function hasNamedDistance(source: SheetSource): boolean {
  return namedDistancesM(source).length > 0;
}

/** The user's choice, or else the name's distance if it gives exactly one. */
export function sheetDistanceM(source: SheetSource, choices: ImportChoices): number | null {
  const chosenM = choices.sources[source.key]?.distanceM;
  if (chosenM !== undefined) return chosenM;
  const distancesM = namedDistancesM(source);
  return distancesM.length === 1 ? distancesM[0]! : null;
}
