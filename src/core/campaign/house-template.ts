// An invented house of two floors, for trying floors and rooms with simulated boards.
import { cornersOfBox } from '../maths/geometry/polygon';
import type { Position } from '../maths/geometry/position';
import { type Campaign, type Identity, newCampaign } from './campaign';
import { addAnchor, addGroup, addPoints } from './edits';
import { type Floor, newFloor } from './floors';
import { pointsOnGrid } from './layouts';

export type BoxM = [left: number, bottom: number, right: number, top: number];

interface Storey {
  name: string;
  rooms: Record<string, BoxM>;
  anchors: Position[];
}

const OUTLINE: BoxM = [0, 0, 12, 8];
const ANCHOR_HEIGHT_M = 2;
const TAG_HEIGHT_M = 1;
/** The walls are at even metres, so this grid keeps 1 m from them. */
const GRID = pointsOnGrid({ xM: 1, yM: 1 }, { xM: 11, yM: 7 }, 2);

const STOREYS: Storey[] = [
  {
    name: 'Ground floor',
    rooms: {
      'Living room': [0, 0, 6, 8],
      Hall: [6, 0, 8, 8],
      Kitchen: [8, 4, 12, 8],
      Study: [8, 0, 12, 4],
    },
    anchors: [
      { xM: 0.25, yM: 0.25 },
      { xM: 11.75, yM: 0.25 },
      { xM: 11.75, yM: 7.75 },
      { xM: 4, yM: 7.75 },
    ],
  },
  {
    name: 'Upstairs',
    rooms: {
      Bedroom: [0, 4, 6, 8],
      'Guest room': [0, 0, 6, 4],
      Landing: [6, 0, 8, 8],
      Bathroom: [8, 4, 12, 8],
      Workshop: [8, 0, 12, 4],
    },
    anchors: [
      { xM: 2, yM: 0.25 },
      { xM: 11.75, yM: 2 },
      { xM: 10, yM: 7.75 },
      { xM: 0.25, yM: 7.75 },
    ],
  },
];

function cornersOf([left, bottom, right, top]: BoxM): Position[] {
  return cornersOfBox({ low: { xM: left, yM: bottom }, high: { xM: right, yM: top } });
}

function floorOfStorey({ name, rooms }: Storey, index: number): Floor {
  const id = `floor-${index + 1}`;
  return newFloor(id, name, {
    outline: cornersOf(OUTLINE),
    rooms: Object.entries(rooms).map(([roomName, box], roomIndex) => ({
      id: `${id}-room-${roomIndex + 1}`,
      name: roomName,
      corners: cornersOf(box),
    })),
  });
}

function buildingOf(storeys: Storey[], name: string, identity: Identity): Campaign {
  const floors = storeys.map(floorOfStorey);
  let campaign = { ...newCampaign('positioning', name, identity), floors };
  for (const [index, storey] of storeys.entries()) {
    const floorId = floors[index]!.id;
    for (const position of storey.anchors) {
      campaign = addAnchor(campaign, { ...position, zM: ANCHOR_HEIGHT_M, floorId });
    }
    campaign = addGroup(campaign, TAG_HEIGHT_M, storey.name);
    const points = GRID.ok ? GRID.value.map((position) => ({ ...position, floorId })) : [];
    campaign = addPoints(campaign, campaign.groups.at(-1)!.id, points);
  }
  return { ...campaign, simulated: true, capture: { ...campaign.capture, rig: 'gateway' } };
}

export function simulatedHouse(name: string, identity: Identity): Campaign {
  return buildingOf(STOREYS, name, identity);
}

/** The house's ground floor alone. */
export function simulatedFlat(name: string, identity: Identity): Campaign {
  return buildingOf(STOREYS.slice(0, 1), name, identity);
}
