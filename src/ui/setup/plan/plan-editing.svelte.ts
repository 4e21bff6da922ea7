import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
import { type Anchor, type Campaign, enabledAnchors } from '../../../core/campaign/campaign';
import { floorIdToStore, newRoom } from '../../../core/campaign/floor-edits';
import {
  type Floor,
  type FloorImage,
  type Room,
  withFloorChanged,
} from '../../../core/campaign/floors';
import { imageCorners, scaleImage } from '../../../core/campaign/floor-image';
import { checkOutline } from '../../../core/campaign/outline';
import { positionOf } from '../../../core/campaign/positions';
import { roomAt } from '../../../core/campaign/rooms';
import { wasScanned } from '../../../core/campaign/scanned-anchors';
import { patchById } from '../../../core/common/collections';
import { type Outcome, type Problem, succeed } from '../../../core/common/outcome';
import { boundingBox, sidesM } from '../../../core/maths/geometry/plane';
import { cornersOfBox } from '../../../core/maths/geometry/polygon';
import { type Position, planDistanceM } from '../../../core/maths/geometry/position';
import { snap } from '../../../core/present/drawing/snapping';
import { shownFloor } from '../../../core/present/results/plan';
import { loadPreference, savePreference } from '../../browser/web-storage';
import type { Handle } from '../../plan/handle';
import type { OpenCampaign } from '../../state/open-campaign.svelte';
import { Picking } from './picking.svelte';
import { type Draggable, cornerDraggables, layoutDraggables } from './plan-handles';
import { readImage } from './read-image';

export type Tool = 'layout' | 'outline' | 'image' | 'rooms' | 'floors';

const DEFAULT_IMAGE_WIDTH_M = 10;

/** A new image takes over from the one that it replaces, or else spans the planned area. */
function initialImagePlacement(
  campaign: Campaign,
  floor: Floor,
): Pick<FloorImage, 'xM' | 'yM' | 'widthM'> {
  if (floor.image) return floor.image;
  const area = plannedArea(campaign, floor);
  if (!area) return { xM: 0, yM: 0, widthM: DEFAULT_IMAGE_WIDTH_M };
  const bounds = boundingBox(area);
  const [widthM] = sidesM(bounds);
  return { ...bounds.low, widthM };
}

/**
 * The state of editing a plan. Nothing reaches the campaign until it is complete and valid. It has
 * an effect, so construct it in a component's script.
 */
export class PlanEditing {
  tool = $state<Tool>('layout');
  snapM = $state(loadPreference('localStorage', 'snap', 0.25));
  /** The corners of a new outline. They wait through other tools, other tabs and a reload. */
  readonly outlineCorners: Picking;
  /** The two ends of a known distance on the image. */
  readonly imageMarks = new Picking();
  /** The corners of a new room. */
  readonly roomCorners = new Picking();
  selectedRoomId = $state<string | null>(null);
  selectedAnchorId = $state<string | null>(null);
  problem = $state.raw<Problem | null>(null);
  draggingAnchor = $state(false);
  /** Set while the next click on the image says where (0, 0) is. */
  pickingOrigin = $state(false);
  /** Set while each click puts the next unplaced anchor there. */
  placingAnchors = $state(false);
  #floorId = $state<string | null>(null);
  #draft = $state.raw<Partial<Campaign> | null>(null);
  readonly #open: OpenCampaign;

  constructor(open: OpenCampaign) {
    this.#open = open;
    const key = `outline ${open.campaign.id}`;
    this.outlineCorners = new Picking(loadPreference('sessionStorage', key, null));
    $effect(() =>
      savePreference(
        'sessionStorage',
        key,
        this.outlineCorners.canUndo ? this.outlineCorners.positions : null,
      ),
    );
  }

  get floor(): Floor {
    return shownFloor({ campaign: this.#open.campaign, floorId: this.#floorId });
  }

  get selectedRoom(): Room | undefined {
    return this.floor.rooms.find(({ id }) => id === this.selectedRoomId);
  }

  /** Corners that were clicked on one floor are not carried to another. */
  showFloor(floorId: string | null): void {
    if (floorId === null) return;
    const isShown = floorId === this.floor.id;
    this.#floorId = floorId;
    if (isShown) return;
    this.outlineCorners.set(null);
    this.roomCorners.set(null);
    this.selectTool(this.tool);
  }

  floorChange(change: Partial<Floor>): Pick<Campaign, 'floors'> {
    return { floors: withFloorChanged(this.#open.campaign.floors, this.floor.id, change) };
  }

  /** What the current tool collects, if it collects anything. */
  get picking(): Picking | null {
    const pickings: Partial<Record<Tool, Picking>> = {
      outline: this.outlineCorners,
      image: this.imageMarks,
      rooms: this.roomCorners,
    };
    return pickings[this.tool] ?? null;
  }

  /** What has been clicked with the current tool. Null unless a click on the plan picks a position. */
  get picked(): Position[] | null {
    const needsOutline = this.tool === 'outline' && !this.floor.outline;
    const needsRoom = this.tool === 'rooms' && this.floor.rooms.length === 0;
    return this.picking?.positions ?? (needsOutline || needsRoom ? [] : null);
  }

  /** The campaign with the drag in progress applied. */
  get previewCampaign(): Campaign {
    return this.#draft ? { ...this.#open.campaign, ...this.#draft } : this.#open.campaign;
  }

  selectTool(tool: Tool): void {
    this.tool = tool;
    this.problem = null;
    this.pickingOrigin = false;
    this.placingAnchors = false;
    this.imageMarks.set(null);
    if (!this.outlineCorners.canUndo) this.outlineCorners.set(null);
    if (!this.roomCorners.canUndo) this.roomCorners.set(null);
  }

  /** The user's own anchors that have no position. A scanner's are the building's. */
  get unplacedAnchors(): Anchor[] {
    return enabledAnchors(this.#open.campaign).filter(
      (anchor) => !positionOf(anchor) && !wasScanned(anchor),
    );
  }

  get anchorToPlace(): Anchor | undefined {
    return this.placingAnchors ? this.unplacedAnchors[0] : undefined;
  }

  /** Whether a click on the plan goes to `pick`. */
  get takesClicks(): boolean {
    return this.picked !== null || this.tool === 'rooms' || this.anchorToPlace !== undefined;
  }

  pick(position: Position, pxPerM: number): void {
    const { picked } = this;
    this.problem = null;
    if (this.anchorToPlace) this.#place(this.anchorToPlace, snap(position, this.snapM, [], pxPerM));
    else if (!picked) this.selectedRoomId = roomAt(this.floor, position)?.id ?? null;
    else if (this.pickingOrigin) this.#moveOriginTo(position);
    else if (this.tool === 'image') this.imageMarks.set([...picked.slice(0, 1), position]);
    else this.#addCorner(picked, snap(position, this.snapM, this.#wallCorners(), pxPerM));
  }

  pickOrigin(): void {
    this.imageMarks.set([]);
    this.pickingOrigin = true;
  }

  finishOutline(corners = this.picked!): void {
    if (this.#accept(checkOutline(corners), (outline) => this.floorChange({ outline }))) {
      this.outlineCorners.set(null);
    }
  }

  /** Two corners are the opposite ones of a rectangle. */
  finishRoom(): void {
    const picked = this.picked!;
    const corners = picked.length === 2 ? cornersOfBox(boundingBox(picked)) : picked;
    const room = newRoom(this.#open.campaign.floors, corners);
    const rooms = [...this.floor.rooms, room];
    if (!this.#accept(checkOutline(corners, 'room'), () => this.floorChange({ rooms }))) return;
    this.roomCorners.set(null);
    this.selectedRoomId = room.id;
  }

  roomChange(change: Partial<Room>): Pick<Campaign, 'floors'> {
    return this.floorChange({ rooms: patchById(this.floor.rooms, this.selectedRoomId!, change) });
  }

  async loadImage(file: File): Promise<void> {
    const picture = await readImage(file);
    const { xM, yM, widthM } = initialImagePlacement(this.#open.campaign, this.floor);
    const accepted = this.#accept(picture, (pixels) =>
      this.floorChange({
        image: { ...pixels, xM, yM, widthM },
      }),
    );
    if (accepted) this.imageMarks.set([]);
  }

  scaleImage(distanceM: number): void {
    const [first, second] = this.picked!;
    const image = scaleImage(this.floor.image!, first!, second!, distanceM);
    if (this.#accept(image, (image) => this.floorChange({ image }))) this.imageMarks.set(null);
  }

  /** What can be dragged with the current tool. */
  handles(
    inUse: Record<'anchors' | 'points', Set<string | null>>,
    pointId: string | null,
    selectPoint: (id: string) => void,
  ): Handle[] {
    if (this.picked) return [];
    const selected = { pointId, anchorId: this.selectedAnchorId };
    const draggables =
      this.tool === 'layout'
        ? layoutDraggables(this.previewCampaign, inUse, selected, selectPoint)
        : this.#floorDraggables();
    return draggables.map((draggable) => this.#handleOf(draggable));
  }

  #floorDraggables(): Draggable[] {
    const { outline, image, rooms } = shownFloor({
      campaign: this.previewCampaign,
      floorId: this.floor.id,
    });
    const room = rooms.find(({ id }) => id === this.selectedRoomId);
    if (this.tool === 'outline' && outline) {
      return cornerDraggables(outline, (corners) => this.floorChange({ outline: corners }));
    }
    if (this.tool === 'rooms' && room) {
      const snapCorners = this.#wallCorners(room.id);
      return cornerDraggables(room.corners, (corners) => this.roomChange({ corners })).map(
        (draggable) => ({ ...draggable, snapCorners }),
      );
    }
    if (this.tool !== 'image' || !image) return [];
    const [position] = imageCorners(image);
    const changeOf: Draggable['changeOf'] = (to) =>
      this.floorChange({ image: { ...image, ...to } });
    return [{ id: 'image', label: 'the image', position, visible: true, changeOf }];
  }

  #handleOf({ changeOf, ...handle }: Draggable): Handle {
    const onmove = (to: Position | null, done: boolean): void => {
      const change = to && changeOf(to);
      this.#draft = done ? null : change;
      this.draggingAnchor = Boolean(this.#draft?.anchors);
      if (done && change) this.#accept(this.#checkShapes(change), () => change);
    };
    return { ...handle, onmove };
  }

  /** A dragged corner may make an outline or a room cross itself. */
  #checkShapes({ floors }: Partial<Campaign>): Outcome<unknown> {
    const floor = floors?.find(({ id }) => id === this.floor.id);
    const room = floor?.rooms.find(({ id }) => id === this.selectedRoomId);
    if (this.tool === 'rooms' && room) return checkOutline(room.corners, 'room');
    return floor?.outline ? checkOutline(floor.outline) : succeed(null);
  }

  /** The corners that a new or a dragged one snaps to, so that rooms meet exactly. */
  #wallCorners(exceptRoomId?: string): Position[] {
    const rooms = this.floor.rooms.filter(({ id }) => id !== exceptRoomId);
    const outline = this.tool === 'rooms' ? (this.floor.outline ?? []) : [];
    return [...outline, ...rooms.flatMap(({ corners }) => corners)];
  }

  /** A click on the first corner closes the shape, and a second click on the last is ignored. */
  #addCorner(corners: Position[], corner: Position): void {
    const coincidesWith = (other: Position | undefined): boolean =>
      other !== undefined && planDistanceM(other, corner) < this.snapM / 2;
    const closes = corners.length >= 3 && coincidesWith(corners[0]);
    if (closes && this.tool === 'rooms') this.finishRoom();
    else if (closes) this.finishOutline();
    else if (!coincidesWith(corners.at(-1))) this.picking!.set([...corners, corner]);
  }

  #place({ id }: Anchor, position: Position): void {
    const floorId = floorIdToStore(this.#open.campaign.floors, this.floor.id);
    this.#open.setAnchor(id, { ...position, floorId });
    this.placingAnchors = this.unplacedAnchors.length > 0;
  }

  #moveOriginTo({ xM, yM }: Position): void {
    const image = this.floor.image;
    if (image) {
      this.#open.update(
        this.floorChange({ image: { ...image, xM: image.xM - xM, yM: image.yM - yM } }),
      );
    }
    this.selectTool('image');
  }

  /** Applies a successful outcome to the campaign, or shows its problem. */
  #accept<T>(outcome: Outcome<T>, changeOf: (value: T) => Partial<Campaign>): boolean {
    this.problem = outcome.ok ? null : outcome.problem;
    if (outcome.ok) this.#open.update(changeOf(outcome.value));
    return outcome.ok;
  }
}
