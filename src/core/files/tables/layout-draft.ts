// Collects the anchors, groups and points that table rows mention.
import { group as groupBy } from 'd3-array';
import { type Anchor, type Group, type Point, newAnchor, newPoint } from '../../campaign/campaign';
import { getOrAdd } from '../../common/collections';
import { type OptionalCoordinates, AXES, coordinatesAgree } from '../../maths/geometry/position';

/** What a row says about its point. */
export type PointFacts = OptionalCoordinates & Pick<Point, 'name' | 'role' | 'distanceM'>;

export function fillMissingCoordinates(
  target: OptionalCoordinates,
  source: OptionalCoordinates,
): void {
  for (const axis of AXES) target[axis] ??= source[axis];
}

export class LayoutDraft {
  /** Names that stood for more than one point. */
  readonly splitNames = new Set<string>();
  readonly #anchors = new Map<string, Anchor>();
  /** The anchors that a table of anchors lists, by their names in lower case. */
  readonly #listedAnchors = new Map<string, Anchor>();
  readonly #groups = new Map<string, Group>();
  /** The points that share a group, a distance and a name. */
  readonly #namesakes = new Map<string, Point[]>();
  readonly #points: Point[] = [];

  get size(): { anchors: number; points: number } {
    return { anchors: this.#anchors.size, points: this.#points.length };
  }

  /**
   * Gives a position and a role to the points of that name that lack them, and tells whether there
   * were any of that name. A table of points need name no group, so it applies to every group.
   */
  completePointsNamed(facts: PointFacts): boolean {
    let matches = this.#points.filter(({ name }) => name === facts.name);
    if (matches.length === 0) {
      const lowerCaseName = facts.name.toLowerCase();
      matches = this.#points.filter(
        ({ name, xM }) => xM === null && name.toLowerCase() === lowerCaseName,
      );
    }
    for (const point of matches) {
      fillMissingCoordinates(point, facts);
      if (point.role === 'none') point.role = facts.role;
    }
    return matches.length > 0;
  }

  /** For a row of a table of anchors. */
  listAnchor(name: string): Anchor {
    const anchor = this.#anchorWithExactName(name);
    this.#listedAnchors.set(name.toLowerCase(), anchor);
    return anchor;
  }

  /** A name that differs from a listed one only in its case means that anchor. */
  findOrAddAnchor(name: string): Anchor {
    return (
      this.#anchors.get(name) ??
      this.#listedAnchors.get(name.toLowerCase()) ??
      this.#anchorWithExactName(name)
    );
  }

  /** Rows that share a name but differ in role or position are separate points. */
  findOrAddPoint(groupName: string, facts: PointFacts): Point {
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
    fillMissingCoordinates(point, facts);
    return point;
  }

  /** A height that all the points of a group share becomes the group's. */
  build(): { anchors: Anchor[]; groups: Group[]; points: Point[] } {
    const pointsByGroup = groupBy(this.#points, (point) => point.groupId);
    for (const group of this.#groups.values()) {
      // A group is only ever added along with a point.
      const points = pointsByGroup.get(group.id)!;
      const heightM = points[0]!.zM;
      if (points.some(({ zM }) => zM !== heightM)) continue;
      group.heightM = heightM;
      for (const point of points) point.zM = null;
    }
    return {
      anchors: [...this.#anchors.values()],
      groups: [...this.#groups.values()],
      points: this.#points,
    };
  }

  #anchorWithExactName(name: string): Anchor {
    return getOrAdd(this.#anchors, name, () => newAnchor(`a${this.#anchors.size + 1}`, name));
  }
}
