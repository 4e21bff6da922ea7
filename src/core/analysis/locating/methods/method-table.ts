// The table of positioning methods. To add one, write a module and give it a row.
import { MAX_LENGTH_M } from '../../../campaign/campaign';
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

/** A method that has learned a site, and that gives a finite position or a reason. */
export function locatorOf(method: Method, site: Site): Locate {
  let locate: Locate | undefined;
  return (target) => {
    if (!method.forNetworks && target.levelsDbm.every((level) => level === null)) return NOT_HEARD;
    const fix = (locate ??= method.fit(site))(target);
    if (!fix.ok) return fix;
    const { xM, yM } = fix.value.position;
    return Math.abs(xM) <= 2 * MAX_LENGTH_M && Math.abs(yM) <= 2 * MAX_LENGTH_M ? fix : NO_SOLUTION;
  };
}
