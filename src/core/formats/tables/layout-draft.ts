// Collects the anchors, groups and points that table rows mention.
import { type Anchor, type Group, type Point, newAnchor, newPoint } from '../../campaign/campaign';
import { getOrAdd, groupBy } from '../../collections';

const AXES = ['xM', 'yM', 'zM'] as const;
const SAME_PLACE_M = 0.001;

export type MaybePlace = Pick<Point, (typeof AXES)[number]>;
export type PointFacts = MaybePlace & Pick<Point, 'name' | 'role' | 'distanceM'>;

/** A coordinate that one of the two leaves empty is no disagreement. */
export function agree(a: MaybePlace, b: MaybePlace): boolean {
  return AXES.every(
    (axis) => a[axis] === null || b[axis] === null || Math.abs(a[axis] - b[axis]) <= SAME_PLACE_M,
  );
}

export function fillPlace(target: MaybePlace, from: MaybePlace): void {
  for (const axis of AXES) target[axis] ??= from[axis];
}

export class LayoutDraft {
  /** Names that stood for more than one point. */
  readonly splitNames = new Set<string>();
  readonly #anchors = new Map<string, Anchor>();
  readonly #groups = new Map<string, Group>();
  readonly #namesakes = new Map<string, Point[]>();
  readonly #points: Point[] = [];

  anchor(name: string): Anchor {
    return getOrAdd(this.#anchors, name, () => newAnchor(`a${this.#anchors.size + 1}`, name));
  }

  /** Rows that share a name but differ in role or place are separate points. */
  point(groupName: string, facts: PointFacts): Point {
    const group = getOrAdd(this.#groups, groupName, () => ({
      id: `g${this.#groups.size + 1}`,
      name: groupName,
      heightM: null,
    }));
    const key = `${group.id} ${facts.distanceM} ${facts.name}`;
    const namesakes = getOrAdd(this.#namesakes, key, () => []);
    let point = namesakes.findLast((other) => other.role === facts.role && agree(other, facts));
    if (!point) {
      point = newPoint(`p${this.#points.length + 1}`, group.id, facts);
      if (namesakes.length > 0 && facts.name) {
        point.name = `${facts.name} (${namesakes.length + 1})`;
        this.splitNames.add(facts.name);
      }
      namesakes.push(point);
      this.#points.push(point);
    }
    fillPlace(point, facts);
    return point;
  }

  /** A height that all the points of a group share becomes the group's. */
  build(): { anchors: Anchor[]; groups: Group[]; points: Point[] } {
    const members = groupBy(this.#points, (point) => point.groupId);
    for (const group of this.#groups.values()) {
      const points = members.get(group.id)!;
      if (points.some(({ zM }) => zM !== points[0]!.zM)) continue;
      group.heightM = points[0]!.zM;
      for (const point of points) point.zM = null;
    }
    return {
      anchors: [...this.#anchors.values()],
      groups: [...this.#groups.values()],
      points: this.#points,
    };
  }
}
