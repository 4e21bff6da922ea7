// Puts the faults of a layout and of its points into words, each with its cures.
import { pointLabel } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import type { Floor } from '../../campaign/floors';
import { formatFixed, formatNumber, formatQuantity } from '../../common/text';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { levelOf } from '../locating/fingerprint';
import type { PlacedAnchor } from '../locating/site';
import type { SurveyPoint } from '../locating/survey-point';
import { type Cure, type Mirror, type Warning, switchOffAnchor, switchOffPoint } from './cures';
import type { LayoutMistake } from './layout-corrections';
import type { LayoutFault } from './layout-faults';
import type { PointFault } from './point-evidence';

export const SYNONYM_PREFIX = 'Another reading of the same fault:';

function misplacedText(name: string, stated: Position, likely: Position): string {
  const formatPlace = ({ xM, yM }: Position): string =>
    `(${formatFixed(xM, 1)}, ${formatFixed(yM, 1)})`;
  const distance = formatQuantity(planDistanceM(stated, likely), 1, 'm');
  return `${name}’s levels do not fit its stated place, ${formatPlace(stated)}. They put it near ${formatPlace(likely)}, ${distance} away. Correct its x and y, or switch it off.`;
}

function mirrorWarning(mirror: Mirror, isExact: boolean): Warning {
  const axes = Object.entries(mirror).map(([axis, sumM]) => ({ name: axis[0]!, sumM }));
  const names = axes.map(({ name }) => name).join(' and ');
  const changes = axes.map(({ name, sumM }) =>
    sumM === 0 ? `${name} to −${name}` : `${name} to ${formatNumber(sumM)} − ${name}`,
  );
  const label = `Change the anchors’ ${changes.join(' and ')}`;
  return {
    kind: 'mirrored-coordinates',
    message: `The levels fit far better with ${names} running the other way, in the anchors or in the points. Check in Set up that both are measured from the same corner.`,
    cures: isExact ? [{ kind: 'mirror-anchors', mirror, label }] : [],
  };
}

function mistakeWarning(mistake: LayoutMistake): Warning {
  const { kind } = mistake;
  switch (kind) {
    case 'transposed-coordinates':
      return {
        kind,
        message:
          'The levels fit far better with x and y exchanged, in the anchors or in the points. Exchange them in whichever was written the other way round.',
        cures: (['anchors', 'points'] as const).map((of): Cure => ({
          kind: 'exchange-axes',
          of,
          label: `Exchange the ${of}’ x and y`,
        })),
      };
    case 'mirrored-coordinates':
      return mirrorWarning(mistake.mirror, mistake.isExact);
    case 'swapped-anchors': {
      const { first, second } = mistake;
      const names = `${first.name} and ${second.name}`;
      return {
        kind,
        message: `${names} look swapped: each one’s levels fit the other’s place. Swap their places or, if only some takes are affected, correct those under Takes.`,
        cures: [{ kind: 'swap-anchors', ids: [first.id, second.id], label: `Swap ${names}` }],
      };
    }
    case 'misplaced-anchor': {
      const { anchor, likelyPosition } = mistake;
      return {
        kind,
        message: misplacedText(anchor.name, anchor, likelyPosition),
        cures: [switchOffAnchor(anchor)],
        misplaced: { list: 'anchors', id: anchor.id },
      };
    }
  }
}

export function layoutWarnings({ mistake, equivalents }: LayoutFault): Warning[] {
  const alternatives = equivalents.map(mistakeWarning).map((warning) => ({
    ...warning,
    message: `${SYNONYM_PREFIX} ${warning.message}`,
  }));
  return [mistakeWarning(mistake), ...alternatives];
}

/** Where there are several floors, a warning about a whole layout says which, and its cures keep to it. */
export function onFloor(warning: Warning, floors: Floor[], floorId: string): Warning {
  const isOfWholeLayout = ['transposed-coordinates', 'mirrored-coordinates'].includes(warning.kind);
  if (floors.length === 1 || !isOfWholeLayout) return warning;
  return {
    ...warning,
    message: `${warning.message} This is on ${floorLabel(floors, floorId)}.`,
    cures: (warning.cures ?? []).map((cure) => ({ ...cure, floorId })),
  };
}

export function pointWarning(
  fault: PointFault,
  { point, position, fingerprint }: SurveyPoint,
  anchors: PlacedAnchor[],
): Warning {
  const name = pointLabel(point);
  const cures = [switchOffPoint(point.id, name)];
  if (fault.kind === 'misplaced') {
    const message = misplacedText(name, position!, fault.likelyPosition);
    return { kind: 'misplaced-point', message, cures, misplaced: { list: 'points', id: point.id } };
  }
  const level = formatQuantity(levelOf(fingerprint, fault.anchorIndex), 0, 'dBm');
  const expected = formatQuantity(fault.expectedDbm, 0, 'dBm');
  const message = `${anchors[fault.anchorIndex]!.name}’s level at ${name} is ${level}, where about ${expected} is expected, and it pulls the fit on its own. Check it under Takes, measure it again, or switch the point off.`;
  return { kind: 'outlying-reading', message, cures };
}
