// Reads the rows of the tables that hold no levels: a table of anchors, and a table of points.
import { MIN_EXPONENT } from '../../campaign/campaign';
import { coordinatesAgree } from '../../maths/geometry/position';
import { fillMissingCoordinates } from './layout-draft';
import type { Drafts } from './level-rows';
import { type RowParser, quoted } from './row-parser';

const MAX_REFERENCE_MAGNITUDE_DBM = 200;

export function readAnchorRow(row: RowParser, { layout }: Drafts): void {
  const hasAnchorAxes = row.has('anchor_x') || row.has('anchor_xy') || row.has('anchor_latitude');
  const name = row.requiredText('anchor');
  const position = row.position(hasAnchorAxes ? 'anchor_' : '');
  const referenceDbm = row.number('reference_dbm');
  const exponent = row.number('exponent');
  if (exponent !== null && exponent < MIN_EXPONENT) row.reject(`exponent is below ${MIN_EXPONENT}`);
  if (referenceDbm !== null && Math.abs(referenceDbm) > MAX_REFERENCE_MAGNITUDE_DBM) {
    row.reject('reference_dbm is no level in dBm');
  }
  if (row.skipReason) return;

  const anchor = layout.listAnchor(name);
  if (!coordinatesAgree(anchor, position)) {
    row.reject(`an earlier row puts ${quoted(name)} somewhere else`);
    return;
  }
  fillMissingCoordinates(anchor, position);
  anchor.floorId ??= layout.floorIdOf(row.floor());
  anchor.pinnedReferenceDbm ??= referenceDbm;
  anchor.pinnedExponent ??= exponent;
}

/** A table of points is read last, so that it can complete the points that the readings named. */
export function readPointRow(row: RowParser, { layout }: Drafts): void {
  const facts = {
    name: row.requiredText('point'),
    role: row.role(),
    distanceM: null,
    floor: row.floor(),
    ...row.position(),
  };
  if (row.skipReason) return;
  const isKnownPoint = layout.completePointsNamed(facts);
  if (!isKnownPoint) layout.findOrAddPoint(row.text('group'), facts);
}
