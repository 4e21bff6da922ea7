// The table of positioning methods. To add one, write a module and give it a row.
import { MAX_LENGTH_M } from '../../../campaign/schema-parts';
import { fail } from '../../../common/outcome';
import type { Locate, Method } from '../method';
import type { Site } from '../site';
import { blend } from './blend';
import { centre } from './centre';
import { centroid } from './centroid';
import { cooperative } from './cooperative';
import { iterativeMultilateration } from './iterative-multilateration';
import { landmarc } from './landmarc';
import { levelCentroid } from './level-centroid';
import { linearLeastSquares } from './linear-least-squares';
import { maximumLikelihood } from './maximum-likelihood';
import { nearestNeighbours } from './nearest-neighbours';
import { powerCentroid } from './power-centroid';
import { radioMap } from './radio-map';
import { ringOverlap } from './ring-overlap';
import { trilateration } from './trilateration';
import { wcl } from './weighted-centroid';

export const DEFAULT_METHOD = blend;

export const METHODS: Method[] = [
  blend,
  radioMap,
  wcl,
  powerCentroid,
  levelCentroid,
  centroid,
  trilateration,
  linearLeastSquares,
  maximumLikelihood,
  nearestNeighbours,
  landmarc,
  ringOverlap,
  iterativeMultilateration,
  cooperative,
  centre,
];

const NOT_HEARD = fail('not-heard', 'No anchor in use has a level for the point.');
const NO_SOLUTION = fail('no-solution', 'The ranges are too large to give a position.');

/** A larger coordinate can only come from ranges that are far too large. */
const MAX_COORDINATE_M = 2 * MAX_LENGTH_M;

/** Locates with a method, which is fitted on first use. It gives a finite position or a reason. */
export function locatorOf(method: Method, site: Site): Locate {
  let locate: Locate | undefined;
  return (target) => {
    const isUnheard =
      !method.forNetworks && target.levelsDbm.every((levelDbm) => levelDbm === null);
    if (isUnheard) return NOT_HEARD;
    locate ??= method.fit(site);
    const fix = locate(target);
    if (!fix.ok) return fix;
    const { xM, yM } = fix.value.position;
    const isPlausible = Math.abs(xM) <= MAX_COORDINATE_M && Math.abs(yM) <= MAX_COORDINATE_M;
    return isPlausible ? fix : NO_SOLUTION;
  };
}
