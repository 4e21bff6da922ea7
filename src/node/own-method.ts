// Runs a user's method among Baliza's. Whatever goes wrong in it costs only its own estimates.
import { inspect } from 'node:util';
import { type Fingerprint, heardLevels } from '../core/analysis/locating/fingerprint';
import type { Locate, Method } from '../core/analysis/locating/method';
import type { Site } from '../core/analysis/locating/site';
import { floorName } from '../core/campaign/floor-labels';
import { floorOf } from '../core/campaign/floors';
import { type Failure, fail, succeed } from '../core/common/outcome';
import type { Levels, OwnMethod, Training } from './baliza';

function levelsOf({ anchors }: Site, fingerprint: Fingerprint): Levels {
  return Object.fromEntries(
    heardLevels(fingerprint).map(([index, levelDbm]) => [anchors[index]!.name, levelDbm]),
  );
}

function trainingOf(site: Site): Training {
  const { floors, placedAnchors, calibrationPoints } = site;
  const nameOf = (item: { floorId: string | null }): string | null => {
    const floor = floorOf(floors, item);
    return floor ? floorName(floors, floor.id) : null;
  };
  return {
    anchors: placedAnchors.map((anchor) => ({
      name: anchor.name,
      x: anchor.xM,
      y: anchor.yM,
      z: anchor.zM,
      floor: nameOf(anchor),
    })),
    points: calibrationPoints.map((point) => ({
      x: point.position.xM,
      y: point.position.yM,
      floor: nameOf(point),
      levels: levelsOf(site, point.fingerprint),
    })),
  };
}

function failure({ name }: OwnMethod, whatItDid: string): Failure {
  return fail('method-failed', `The method “${name}” ${whatItDid}.`);
}

function locatorOf(own: OwnMethod, site: Site): Locate {
  const locate = own.fit(trainingOf(site));
  return ({ fingerprint }) => {
    const answer = locate(levelsOf(site, fingerprint));
    if (answer instanceof Promise) return failure(own, 'gave a promise, but must answer at once');
    const { x, y, floor = null } = answer ?? {};
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      return failure(
        own,
        `gave x = ${inspect(x)} and y = ${inspect(y)}, but a position needs two numbers`,
      );
    }
    const floorId = site.floors.find(({ id }) => floorName(site.floors, id) === floor)?.id;
    if (floor !== null && !floorId) {
      return failure(own, `gave the floor “${floor}”, which the campaign lacks`);
    }
    return succeed({ position: { xM: x, yM: y }, ...(floorId && { floorId }) });
  };
}

export function methodOf(own: OwnMethod): Method {
  return {
    id: own.name,
    name: own.name,
    explanation: 'A method of your own.',
    source: 'Your program',
    fit(site) {
      let locate: Locate | undefined;
      return (target) => {
        try {
          locate ??= locatorOf(own, site);
          return locate(target);
        } catch (error) {
          return failure(own, `threw “${String(error)}”`);
        }
      };
    },
  };
}
