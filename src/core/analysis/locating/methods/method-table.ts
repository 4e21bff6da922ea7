// The table of positioning methods. To add one, write a module and give it a row.
import { greatest } from 'd3-array';
import { floorOf } from '../../../campaign/floors';
import { MAX_LENGTH_M } from '../../../campaign/schema-parts';
import { type Failure, type Outcome, fail, succeed } from '../../../common/outcome';
import { NO_CALIBRATION } from '../fingerprinting/neighbours';
import { heardCount, heardLevels } from '../fingerprint';
import { type Fix, completeFix } from '../fix';
import type { Locate, Method } from '../method';
import type { Site, Target } from '../site';
import { blend } from './blend';
import { centre } from './centre';
import { centroid } from './centroid';
import { cooperative } from './cooperative';
import { iterativeMultilateration } from './iterative-multilateration';
import { landmarc } from './landmarc';
import { levelCentroid } from './level-centroid';
import { linearLeastSquares } from './linear-least-squares';
import { maximumLikelihood } from './maximum-likelihood';
import { naiveBayes } from './naive-bayes';
import { nearestNeighbours } from './nearest-neighbours';
import { powerCentroid } from './power-centroid';
import { radioMap } from './radio-map';
import { ringOverlap } from './ring-overlap';
import { sorensen } from './sorensen';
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
  sorensen,
  naiveBayes,
  ringOverlap,
  iterativeMultilateration,
  cooperative,
  centre,
];

const NOT_HEARD = fail('not-heard', 'No anchor in use has a level for the point.');
const NO_PLACED_ANCHORS = fail(
  'missing-places',
  'It needs the anchors’ positions, and no anchor has one.',
);
const NO_PLACED_ANCHOR_HEARD = fail(
  'missing-places',
  'It needs the anchors’ positions, and none of those heard has one.',
);
const NO_PLACES = fail('missing-places', 'It needs calibration points, or the anchors’ positions.');
const NO_SOLUTION = fail('no-solution', 'The ranges are too large to give a position.');

/** A larger coordinate can only come from ranges that are far too large. */
const MAX_COORDINATE_M = 2 * MAX_LENGTH_M;

/** Why a method cannot run on a site at all, if it cannot. */
export function unmetNeedOf({ needs }: Method, site: Site): Failure | null {
  if (needs === 'anchor-positions' && site.placedAnchors.length === 0) return NO_PLACED_ANCHORS;
  if (needs === 'calibration' && site.calibrationPoints.length === 0) return NO_CALIBRATION;
  const knownCount = site.placedAnchors.length + site.calibrationPoints.length;
  if (needs === 'either' && knownCount === 0) return NO_PLACES;
  return null;
}

function failureBefore(method: Method, site: Site, { fingerprint }: Target): Failure | null {
  if (method.forNetworks) return null;
  if (heardCount(fingerprint) === 0) return NOT_HEARD;
  const hearsPlacedAnchor = fingerprint.anchorIndexes[0]! < site.placedAnchors.length;
  const lacksPositions = method.needs === 'anchor-positions' && !hearsPlacedAnchor;
  return unmetNeedOf(method, site) ?? (lacksPositions ? NO_PLACED_ANCHOR_HEARD : null);
}

/** For a method that knows nothing of floors: that of the strongest anchor whose floor is known. */
function loudestFloorId({ anchors, floors }: Site, { fingerprint }: Target): string {
  if (floors.length === 1) return floors[0]!.id;
  const known = heardLevels(fingerprint).filter(([anchor]) => floorOf(floors, anchors[anchor]!));
  const loudest = greatest(known, ([, levelDbm]) => levelDbm);
  return loudest ? anchors[loudest[0]]!.floorId! : floors[0]!.id;
}

/**
 * Locates with a method, which is fitted on first use. It gives a finite position with its floor and
 * room, or a reason.
 */
export function locatorOf(method: Method, site: Site): (target: Target) => Outcome<Fix> {
  let locate: Locate | undefined;
  return (target) => {
    const failure = failureBefore(method, site, target);
    if (failure) return failure;
    locate ??= method.fit(site);
    const fix = locate(target);
    if (!fix.ok) return fix;
    const { position, floorId = loudestFloorId(site, target) } = fix.value;
    const isPlausible = Math.max(Math.abs(position.xM), Math.abs(position.yM)) <= MAX_COORDINATE_M;
    if (!isPlausible) return NO_SOLUTION;
    return succeed(completeFix(site.floors, { ...fix.value, floorId }));
  };
}
