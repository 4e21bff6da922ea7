// The simulated flat of Home, with a floor plan that is drawn on a canvas.
import type { FloorImage } from '../../core/campaign/floors';
import type { BoxM } from '../../core/campaign/house-template';
import type { StoredCampaign } from '../../core/campaign/recording';
import {
  FLAT_DOORS,
  FLAT_FURNITURE,
  flatDemonstration,
} from '../../core/field/simulation/demonstration';
import { boundingBox, sidesM } from '../../core/maths/geometry/plane';
import { newIdentity } from '../../storage/identity';

const PX_PER_M = 100;
const CORNER_RADIUS_M = 0.08;
/** Middle tones, which suit a light page and a dark one. */
const FURNITURE_COLOUR = '#a9825a';
const DOOR_COLOUR = '#7f93ad';

function drawBoxes(context: CanvasRenderingContext2D, boxes: BoxM[], colour: string): void {
  context.beginPath();
  for (const [left, bottom, right, top] of boxes) {
    context.roundRect(left, bottom, right - left, top - bottom, CORNER_RADIUS_M);
  }
  context.fillStyle = `${colour}55`;
  context.strokeStyle = colour;
  context.fill();
  context.stroke();
}

function floorImage(widthM: number, depthM: number): FloorImage {
  const canvas = document.createElement('canvas');
  canvas.width = widthM * PX_PER_M;
  canvas.height = depthM * PX_PER_M;
  const context = canvas.getContext('2d')!;
  // In metres, with y upwards.
  context.setTransform(PX_PER_M, 0, 0, -PX_PER_M, 0, canvas.height);
  context.lineWidth = 0.02;
  drawBoxes(context, FLAT_FURNITURE, FURNITURE_COLOUR);
  drawBoxes(context, FLAT_DOORS, DOOR_COLOUR);
  return {
    dataUrl: canvas.toDataURL(),
    widthPx: canvas.width,
    heightPx: canvas.height,
    xM: 0,
    yM: 0,
    widthM,
  };
}

export function furnishedFlat(): StoredCampaign {
  const { campaign, recordings } = flatDemonstration(newIdentity);
  const floors = campaign.floors.map((floor) => ({
    ...floor,
    image: floorImage(...sidesM(boundingBox(floor.outline!))),
  }));
  return { campaign: { ...campaign, floors }, recordings };
}
