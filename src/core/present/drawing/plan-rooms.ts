// The rooms of a plan: their walls, and their names where those fit.
import type { Room } from '../../campaign/floors';
import { middleOfRoom } from '../../campaign/walls';
import { boundingBox, sidesM } from '../../maths/geometry/plane';
import { BASELINE_OFFSET_PX, HALO_TEXT, textLabel, textWidthPx } from './labels';
import type { Content } from './markup';
import { strokedPath } from './paths';
import { type PlanCanvas, pixelOf } from './plan-canvas';
import { pathOf } from './scale';

function drawName(room: Room, canvas: PlanCanvas): Content {
  const { name, corners } = room;
  const [widthM] = sidesM(boundingBox(corners));
  if (textWidthPx(name) > widthM * canvas.scale.view.pxPerM) return null;
  const [x, y] = pixelOf(middleOfRoom(room), canvas);
  return textLabel(name, [x, y + BASELINE_OFFSET_PX], canvas.palette.muted, 'middle', HALO_TEXT);
}

export function drawRooms(rooms: Room[], canvas: PlanCanvas): Content {
  if (rooms.length === 0) return null;
  const walls = rooms.map(({ corners }) => `${pathOf(corners, canvas.scale)}z`);
  return [
    strokedPath(walls.join(''), canvas.palette.muted, 1.25, { 'stroke-linejoin': 'round' }),
    rooms.map((room) => drawName(room, canvas)),
  ];
}
