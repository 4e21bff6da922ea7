// The points of a plan, with their estimates and names.
import { least } from 'd3-array';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { PlanSpec, PointMark } from '../results/plan';
import { type Content, element } from './markup';
import { HALO_TEXT, NAME_TEXT, pathNumbers, strokedPath, textLabel, textWidthPx } from './palette';
import type { PlanCanvas } from './plan-background';
import { diamondPath, estimateSymbol, haloSymbol, pointSymbol, withTooltip } from './symbols';

const MAX_NAMED = 30;
const MAX_NAME_LENGTH = 6;
const DENSE = 300;

type At = [number, number];

export function pixelOf({ xM, yM }: Position, { scale }: PlanCanvas): At {
  return [scale.x(xM), scale.y(yM)];
}

function radiusOf(marks: PointMark[]): number {
  return marks.length > DENSE ? 2 : marks.length > 60 ? 3.5 : 5;
}

function fixes(marks: PointMark[], selected: PointMark | undefined, sheet: PlanCanvas): Content {
  const { palette: inks } = sheet;
  const [dense, size] = [marks.length > DENSE, radiusOf(marks) + 1];
  return marks.map((mark) => {
    const { id, label, truth, estimate, mirror } = mark;
    const faded = Boolean(selected?.estimate) && mark !== selected;
    if (!estimate || (faded && dense)) return null;
    const at = pixelOf(estimate, sheet);
    const link = truth && `M${pathNumbers(...pixelOf(truth, sheet))}L${pathNumbers(...at)}`;
    return element(
      'g',
      { opacity: faded ? 0.25 : null },
      link &&
        (mark === selected
          ? strokedPath(link, inks.accent, 2.5)
          : strokedPath(link, inks.edge, 1.25, { 'stroke-opacity': dense ? 0.3 : null })),
      mirror &&
        withTooltip(
          estimateSymbol(pixelOf(mirror, sheet), size, inks, true),
          `Mirror image of ${label}`,
        ),
      withTooltip(estimateSymbol(at, size, inks), `Estimate of ${label}`, id),
    );
  });
}

/** Where the anchors and their names are. */
function anchorPixels({ anchors }: PlanSpec['campaign'], sheet: PlanCanvas): At[] {
  return anchors.flatMap(({ xM, yM }): At[] => {
    if (xM === null || yM === null) return [];
    const [x, y] = pixelOf({ xM, yM }, sheet);
    return [
      [x, y],
      [x, y - 17],
    ];
  });
}

/** Each name takes the corner of its point that has the fewest symbols and names in the way. */
function names({ campaign, marks, selectedId }: PlanSpec, sheet: PlanCanvas): Content {
  if (marks.length > MAX_NAMED || marks.some(({ label }) => label.length > MAX_NAME_LENGTH)) {
    return null;
  }
  const taken = compact(marks.flatMap(({ truth, estimate }) => [truth, estimate])).map((position) =>
    pixelOf(position, sheet),
  );
  taken.push(...anchorPixels(campaign, sheet));
  return marks.map(({ id, label, truth, estimate }) => {
    const position = truth ?? estimate;
    if (!position || id === selectedId) return null;
    const [[x, y], half] = [pixelOf(position, sheet), textWidthPx(label) / 2];
    const corners = [-12, 12].flatMap((down) =>
      [1, -1].map((side): At => [x + side * (6 + half), y + down]),
    );
    const [middleX, middleY] = least(
      corners,
      ([cornerX, cornerY]) =>
        taken.filter(([a, b]) => Math.abs(a - cornerX) < half + 5 && Math.abs(b - cornerY) < 11)
          .length,
    )!;
    taken.push([middleX - half, middleY], [middleX + half, middleY]);
    return textLabel(label, [middleX, middleY + 4], sheet.palette.muted, 'middle', HALO_TEXT);
  });
}

function selection(
  { label, truth, estimate }: PointMark,
  anchors: At[],
  sheet: PlanCanvas,
): Content {
  const position = truth ?? estimate;
  if (!position) return null;
  const { palette: inks, scale } = sheet;
  const [x, y] = pixelOf(position, sheet);
  const onRight = position.xM > scale.view.middle.xM;
  const half = textWidthPx(label) / 2;
  const middleX = x + (onRight ? 10 - half : half - 10);
  const isInTheWay =
    (down: number) =>
    ([a, b]: At): boolean =>
      Math.abs(a - middleX) < half + 12 && Math.abs(b - (y + down - 4)) < 14;
  // Away from its estimate, unless an anchor is there.
  const sides = (estimate?.yM ?? position.yM) < position.yM ? [-18, 27] : [27, -18];
  const down = least(sides, (side) => anchors.filter(isInTheWay(side)).length)!;
  return element(
    'g',
    { 'pointer-events': 'none' },
    estimate &&
      strokedPath(diamondPath(pixelOf(estimate, sheet), 8), inks.surface, 2, { fill: inks.accent }),
    haloSymbol([x, y], inks),
    textLabel(
      label,
      [x + (onRight ? 10 : -10), y + down],
      inks.text,
      onRight ? 'end' : 'start',
      NAME_TEXT,
    ),
  );
}

/** Each part is a group, so that on screen one part's growth does not rebuild the others. */
export function drawPointMarks(spec: PlanSpec, sheet: PlanCanvas): Content {
  const { marks, selectedId } = spec;
  const selected = marks.find(({ id }) => id === selectedId);
  const points = marks.map(
    ({ id, label, state, truth }) =>
      truth &&
      withTooltip(
        pointSymbol(pixelOf(truth, sheet), radiusOf(marks), state, sheet.palette),
        label,
        id,
      ),
  );
  return [
    element('g', {}, fixes(marks, selected, sheet)),
    element('g', {}, !selected?.estimate && names(spec, sheet)),
    element('g', {}, points),
    selected && selection(selected, anchorPixels(spec.campaign, sheet), sheet),
  ];
}
