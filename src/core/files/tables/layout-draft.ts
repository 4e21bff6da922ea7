// Collects the anchors, groups and points that table rows mention.
import { group as groupBy } from 'd3-array';
import { type Anchor, type Group, type Point, newAnchor, newPoint } from '../../campaign/campaign';
import { getOrAdd } from '../../common/collections';
import { type OptionalCoordinates, AXES, coordinatesAgree } from '../../maths/geometry/position';

export type PointFacts = OptionalCoordinates & Pick<Point, 'name' | 'role' | 'distanceM'>;

export function fillPlace(target: OptionalCoordinates, from: OptionalCoordinates): void {
  for (const axis of AXES) target[axis] ??= from[axis];
}

const folded = (name: string): string => name.toLowerCase();

export class LayoutDraft {
  /** Names that stood for more than one point. */
  readonly splitNames = new Set<string>();
  readonly #anchors = new Map<string, Anchor>();
  /** Those of a table of anchors, by their names in lower case. */
  readonly #listed = new Map<string, Anchor>();
  readonly #groups = new Map<string, Group>();
  readonly #namesakes = new Map<string, Point[]>();
  readonly #points: Point[] = [];

  get size(): { anchors: number; points: number } {
    return { anchors: this.#anchors.size, points: this.#points.length };
  }

  /** A table of places names no group and no role, so it goes with the points of every group. */
  placeNamesakes(facts: PointFacts): boolean {
    const exact = this.#points.filter(({ name }) => name === facts.name);
    const own =
      exact.length > 0
        ? exact
        : this.#points.filter(({ name, xM }) => xM === null && folded(name) === folded(facts.name));
    for (const point of own) {
      fillPlace(point, facts);
      if (point.role === 'none') point.role = facts.role;
    }
    return own.length > 0;
  }

  listAnchor(name: string): Anchor {
    const anchor = this.#add(name);
    this.#listed.set(folded(name), anchor);
    return anchor;
  }

  /** A name that differs from a listed one only in its case means that anchor. */
  anchor(name: string): Anchor {
    return this.#anchors.get(name) ?? this.#listed.get(folded(name)) ?? this.#add(name);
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
    let point = namesakes.findLast(
      (other) => other.role === facts.role && coordinatesAgree(other, facts),
    );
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

  #add(name: string): Anchor {
    return getOrAdd(this.#anchors, name, () => newAnchor(`a${this.#anchors.size + 1}`, name));
  }
}
