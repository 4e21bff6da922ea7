// The evidence of one tick's levels, by a zone's radio map.
import { memoizeWeak } from '../../common/collections';
import { cellCentres, interpolateBilinear } from '../../maths/geometry/grid';
import { boundingBox, clampToBox, expandBox, longerSideM } from '../../maths/geometry/plane';
import { median } from '../../maths/statistics';
import { type Fingerprint, heardCount } from '../locating/fingerprint';
import { logLikelihood } from '../locating/radio-map/likelihood';
import { type RadioMap, heldOutErrorsM, radioMapOf } from '../locating/radio-map/radio-map';
import type { Zone } from '../locating/zones/zone';
import type { Evidence, MapTraits } from './filter/evidence';
import type { Measurement } from './measurements';

/** With no calibration to try the map on, its error is taken as this share of the site's length. */
const ASSUMED_ERROR_SHARE = 0.15;
/** Beyond the map's grid, the logarithm of the prior falls by this for each cell further out. */
const OFF_GRID_LOG_PER_CELL = -5;

/** These two are shares of the map's usual error. */
const BIAS_SHARE = 0.35;
const MARGIN_SHARE = 0.2;

const cellCentreBoxOf = memoizeWeak(({ grid }: RadioMap) => boundingBox(cellCentres(grid)));

const traitsOf = memoizeWeak((map: RadioMap): MapTraits => {
  const { grid, prior } = map;
  const centres = cellCentreBoxOf(map);
  const errorM = Math.max(
    grid.stepM,
    median(heldOutErrorsM(map)) ?? ASSUMED_ERROR_SHARE * longerSideM(centres),
  );
  const logPrior = prior.map((probability) => Math.log(probability * prior.length));
  return {
    errorM,
    biasM: BIAS_SHARE * errorM,
    marginM: MARGIN_SHARE * errorM,
    logPriorAt(position) {
      const onGrid = clampToBox(centres, position);
      const offGridM = Math.abs(position.xM - onGrid.xM) + Math.abs(position.yM - onGrid.yM);
      return (
        interpolateBilinear(grid, logPrior, onGrid) +
        (OFF_GRID_LOG_PER_CELL * offGridM) / grid.stepM
      );
    },
    weighsByPrior: false,
  };
});

/** Null where no anchor of the zone was heard. */
export function zoneEvidence(zone: Zone, measurement: Measurement): Evidence | null {
  const inZone = (fingerprint: Fingerprint): Fingerprint =>
    zone.targetIn({ fingerprint, zM: null, nodeId: null }).fingerprint;
  const fingerprint = inZone(measurement.latest);
  if (heardCount(fingerprint) === 0) return null;
  const map = radioMapOf(zone.site);
  const { grid, anchorMaps, commonOffset, temperingExponent } = map;
  const centres = cellCentreBoxOf(map);
  const noiseVariancesDb2: number[] = [];
  for (const [anchorIndex, varianceDb2] of measurement.noiseVariancesDb2) {
    const zoneIndex = zone.anchorIndexes.get(anchorIndex);
    if (zoneIndex !== undefined) noiseVariancesDb2[zoneIndex] = varianceDb2;
  }
  const values = logLikelihood(anchorMaps, commonOffset, fingerprint, noiseVariancesDb2);
  // An exponent above 1 would sharpen the likelihood, and a filter compounds that at every tick.
  const exponent = Math.min(1, temperingExponent);
  return {
    logLikelihoodAt: (position) =>
      exponent * interpolateBilinear(grid, values, clampToBox(centres, position)),
    map: traitsOf(map),
    share: measurement.independentShare,
    likelyBox: expandBox(centres, grid.stepM / 2),
    likelyShare: 1,
  };
}
