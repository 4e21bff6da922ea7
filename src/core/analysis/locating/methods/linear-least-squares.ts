import { fail, succeed } from '../../../common/outcome';
import { commonLine } from '../../../maths/geometry/plane';
import { heightDifferenceM } from '../../../maths/geometry/position';
import { dot } from '../../../maths/statistics';
import type { Method } from '../method';
import { assessFix, tooFewAnchors } from '../range-fit';
import { type HeardAnchor, heardAnchors } from '../site';

export const linearLeastSquares: Method = {
  id: 'linear-least-squares',
  name: 'Linear least squares',
  explanation:
    'Subtracts the nearest anchor’s circle from the others, and solves the linear system.',
  source: 'Martins 2013',
  fit: (site) => (target) => {
    const heard = heardAnchors(site, target);
    const refusal = tooFewAnchors(heard);
    if (refusal) return refusal;
    if (commonLine(heard)) {
      return fail(
        'collinear-anchors',
        'The anchors heard lie in a line, so it has no one solution.',
      );
    }
    const [pivot, ...others] = heard.toSorted((a, b) => a.rangeM - b.rangeM) as [
      HeardAnchor,
      ...HeardAnchor[],
    ];
    const radiusM2 = ({ rangeM, zM }: HeardAnchor): number =>
      rangeM ** 2 - heightDifferenceM(zM, target.zM) ** 2;
    const xs = others.map(({ xM }) => xM - pivot.xM);
    const ys = others.map(({ yM }) => yM - pivot.yM);
    const sides = others.map(
      (anchor, index) =>
        (xs[index]! ** 2 + ys[index]! ** 2 + radiusM2(pivot) - radiusM2(anchor)) / 2,
    );
    const [xx, yy, xy] = [dot(xs, xs), dot(ys, ys), dot(xs, ys)];
    const [xSide, ySide, determinant] = [dot(xs, sides), dot(ys, sides), xx * yy - xy ** 2];
    const position = {
      xM: pivot.xM + (yy * xSide - xy * ySide) / determinant,
      yM: pivot.yM + (xx * ySide - xy * xSide) / determinant,
    };
    return succeed(assessFix(site, heard, position, target.zM));
  },
};
