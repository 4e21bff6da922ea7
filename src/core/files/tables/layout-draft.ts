// Collects the floors, anchors, groups and points that table rows mention.
import { group as groupBy } from 'd3-array';
import {
  type Anchor,
  type Campaign,
  type Group,
  type Point,
  newAnchor,
  newPoint,
} from '../../campaign/campaign';
import { type Floor, FIRST_FLOOR_ID, newFloor } from '../../campaign/floors';
import { type Degrees, type Projection, originFrom, projectionAt } from '../../campaign/geography';
import { getOrAdd } from '../../common/collections';
import {
  type OptionalCoordinates,
  type Position,
  AXES,
  coordinatesAgree,
} from '../../maths/geometry/position';

/** What a row says about its point. Its floor goes by name, and is empty where it is not known. */
export type PointFacts = OptionalCoordinates &
  Pick<Point, 'name' | 'role' | 'distanceM'> & { floor: string };

type Layout = Pick<Campaign, 'anchors' | 'groups' | 'points' | 'floors' | 'geographicOrigin'>;

export function fillMissingCoordinates(
  target: OptionalCoordinates,
  source: OptionalCoordinates,
): void {
  for (const axis of AXES) target[axis] ??= source[axis];
}

/** `B2` and `-2` are two floors below the ground. A name with no number counts as the ground. */
function storeyOf({ name }: Floor): number {
  const number = Number(/\d+/.exec(name) ?? 0);
  return /^(b(?=\d)|basement)|(^|\s)[-−]\d/i.test(name) ? -(number || 1) : number;
}

export class LayoutDraft {
  /** Names that stood for more than one point. */
  readonly splitNames = new Set<string>();
  readonly #floors = new Map<string, Floor>();
  readonly #anchors = new Map<string, Anchor>();
  /** The anchors that a table of anchors lists, by their names in lower case. */
  readonly #listedAnchors = new Map<string, Anchor>();
  readonly #groups = new Map<string, Group>();
  /** The points that share a group, a floor, a distance and a name. */
  readonly #namesakes = new Map<string, Point[]>();
  readonly #pointsByLowerCaseName = new Map<string, Point[]>();
  readonly #points: Point[] = [];
  readonly #defaultOrigin: Degrees | null;
  #origin: Degrees | null = null;
  #projection: Projection | null = null;

  /** `defaultOrigin` is that of the campaign that the rows are added to. */
  constructor(defaultOrigin: Degrees | null) {
    this.#defaultOrigin = defaultOrigin;
  }

  get size(): { anchors: number; points: number } {
    return { anchors: this.#anchors.size, points: this.#points.length };
  }

  /** Takes the origin from a place that is given both in degrees and in metres. */
  tieToEarth(degrees: Degrees, position: Position): void {
    this.#origin ??= originFrom(degrees, position);
  }

  /** To the millimetre. Unless there is an origin, the first place becomes it. */
  project(degrees: Degrees): Position {
    this.#origin ??= this.#defaultOrigin ?? degrees;
    this.#projection ??= projectionAt(this.#origin);
    const { xM, yM } = this.#projection.toMetres(degrees);
    return { xM: Number(xM.toFixed(3)) || 0, yM: Number(yM.toFixed(3)) || 0 };
  }

  floorIdOf(name: string): string | null {
    if (name === '') return null;
    return getOrAdd(this.#floors, name, () => newFloor(`floor-${this.#floors.size + 1}`, name)).id;
  }

  /**
   * Gives a place and a role to the points of that name that lack them, and tells whether there
   * were any of that name. A table of points need name no group, so it applies to every group.
   */
  completePointsNamed(facts: PointFacts): boolean {
    const floorId = this.floorIdOf(facts.floor);
    const candidates = (this.#pointsByLowerCaseName.get(facts.name.toLowerCase()) ?? []).filter(
      (point) => floorId === null || (point.floorId ?? floorId) === floorId,
    );
    const exact = candidates.filter(({ name }) => name === facts.name);
    const matches = exact.length > 0 ? exact : candidates.filter(({ xM }) => xM === null);
    for (const point of matches) {
      fillMissingCoordinates(point, facts);
      point.floorId ??= floorId;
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
  findOrAddPoint(groupName: string, { floor, ...facts }: PointFacts): Point {
    const group = getOrAdd(this.#groups, groupName, () => ({
      id: `g${this.#groups.size + 1}`,
      name: groupName,
      heightM: null,
    }));
    const floorId = this.floorIdOf(floor);
    const key = `${group.id} ${floorId} ${facts.distanceM} ${facts.name}`;
    const namesakes = getOrAdd(this.#namesakes, key, () => []);
    let point = namesakes.findLast(
      (other) => other.role === facts.role && coordinatesAgree(other, facts),
    );
    if (!point) {
      point = newPoint(`p${this.#points.length + 1}`, group.id, { ...facts, floorId });
      if (namesakes.length > 0 && facts.name) {
        point.name = `${facts.name} (${namesakes.length + 1})`;
        this.splitNames.add(facts.name);
      }
      namesakes.push(point);
      getOrAdd(this.#pointsByLowerCaseName, point.name.toLowerCase(), () => []).push(point);
      this.#points.push(point);
    }
    fillMissingCoordinates(point, facts);
    return point;
  }

  /** A height that all the points of a group share becomes the group's. */
  build(): Layout {
    const pointsByGroup = groupBy(this.#points, (point) => point.groupId);
    for (const group of this.#groups.values()) {
      // A group is only ever added along with a point.
      const points = pointsByGroup.get(group.id)!;
      const heightM = points[0]!.zM;
      if (points.some(({ zM }) => zM !== heightM)) continue;
      group.heightM = heightM;
      for (const point of points) point.zM = null;
    }
    const floors = [...this.#floors.values()].sort((a, b) => storeyOf(a) - storeyOf(b));
    return {
      anchors: [...this.#anchors.values()],
      groups: [...this.#groups.values()],
      points: this.#points,
      floors: floors.length > 0 ? floors : [newFloor(FIRST_FLOOR_ID)],
      geographicOrigin: this.#origin,
    };
  }

  #anchorWithExactName(name: string): Anchor {
    return getOrAdd(this.#anchors, name, () => newAnchor(`a${this.#anchors.size + 1}`, name));
  }
}
