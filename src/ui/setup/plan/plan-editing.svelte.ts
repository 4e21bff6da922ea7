import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
import type { Campaign } from '../../../core/campaign/campaign';
import { type Floor, type FloorImage, withFloorChanged } from '../../../core/campaign/floors';
import { imageCorners, scaleImage } from '../../../core/campaign/floor-image';
import { checkOutline } from '../../../core/campaign/outline';
import { positionOf } from '../../../core/campaign/positions';
import { patchById } from '../../../core/common/collections';
import type { Outcome, Problem } from '../../../core/common/outcome';
import { boundingBox, sidesM } from '../../../core/maths/geometry/plane';
import { type Position, planDistanceM } from '../../../core/maths/geometry/position';
import { snapToGrid } from '../../../core/present/drawing/scale';
import { loadPreference, savePreference } from '../../browser/web-storage';
import type { Handle } from '../../plan/handle';
import type { OpenCampaign } from '../../state/open-campaign.svelte';
import { Picking } from './picking.svelte';
import { readImage } from './read-image';

export type Tool = 'layout' | 'outline' | 'image';

/** With more points than this, only the selected one has a handle. */
const MAX_POINT_HANDLES = 60;
const DEFAULT_IMAGE_WIDTH_M = 10;

/** A new image takes over from the one that it replaces, or else spans the planned area. */
function initialImagePlacement(campaign: Campaign): Pick<FloorImage, 'xM' | 'yM' | 'widthM'> {
  const { image } = campaign.floors[0]!;
  if (image) return image;
  const area = plannedArea(campaign);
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
  readonly corners: Picking;
  /** The two ends of a known distance on the image. */
  readonly imageMarks = new Picking();
  problem = $state.raw<Problem | null>(null);
  draggingAnchor = $state(false);
  /** Set while the next click on the image says where (0, 0) is. */
  pickingOrigin = $state(false);
  #draft = $state.raw<Partial<Campaign> | null>(null);
  readonly #open: OpenCampaign;

  constructor(open: OpenCampaign) {
    this.#open = open;
    const key = `outline ${open.campaign.id}`;
    this.corners = new Picking(loadPreference('sessionStorage', key, null));
    $effect(() =>
      savePreference('sessionStorage', key, this.corners.canUndo ? this.corners.positions : null),
    );
  }

  get floor(): Floor {
    return this.#open.campaign.floors[0]!;
  }

  floorChange(change: Partial<Floor>): Pick<Campaign, 'floors'> {
    return { floors: withFloorChanged(this.#open.campaign.floors, this.floor.id, change) };
  }

  /** What the current tool collects, if it collects anything. */
  get picking(): Picking | null {
    return { layout: null, outline: this.corners, image: this.imageMarks }[this.tool];
  }

  /** What has been clicked with the current tool. Null unless a click on the plan picks a position. */
  get picked(): Position[] | null {
    const needsOutline = this.tool === 'outline' && !this.floor.outline;
    return this.picking?.positions ?? (needsOutline ? [] : null);
  }

  /** The campaign with the drag in progress applied. */
  get previewCampaign(): Campaign {
    return this.#draft ? { ...this.#open.campaign, ...this.#draft } : this.#open.campaign;
  }

  selectTool(tool: Tool): void {
    this.tool = tool;
    this.problem = null;
    this.pickingOrigin = false;
    this.imageMarks.set(null);
    if (!this.corners.canUndo) this.corners.set(null);
  }

  /** Handles a click on the plan while `picked` is not null. */
  pick(position: Position): void {
    const picked = this.picked!;
    this.problem = null;
    if (this.pickingOrigin) this.#moveOriginTo(position);
    else if (this.tool === 'image') this.imageMarks.set([...picked.slice(0, 1), position]);
    else this.#addCorner(picked, snapToGrid(position, this.snapM));
  }

  pickOrigin(): void {
    this.imageMarks.set([]);
    this.pickingOrigin = true;
  }

  finishOutline(corners = this.picked!): void {
    if (this.#accept(checkOutline(corners), (outline) => this.floorChange({ outline }))) {
      this.corners.set(null);
    }
  }

  async loadImage(file: File): Promise<void> {
    const picture = await readImage(file);
    const { xM, yM, widthM } = initialImagePlacement(this.#open.campaign);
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

  /**
   * What can be dragged with the current tool. An anchor or a point that has readings cannot, since
   * a slip of the mouse would spoil them. Its position can still be corrected in the table.
   */
  handles(
    inUse: Record<'anchors' | 'points', Set<string | null>>,
    selectedId: string | null,
    select: (id: string) => void,
  ): Handle[] {
    const campaign = this.previewCampaign;
    if (this.picked) return [];
    const { outline, image } = campaign.floors[0]!;
    if (this.tool === 'outline') return this.#cornerHandles(outline ?? []);
    if (this.tool === 'image') {
      return image ? [this.#imageHandle(image)] : [];
    }
    return [
      ...this.#pointHandles(campaign, inUse.points, selectedId, select),
      ...this.#anchorHandles(campaign, inUse.anchors),
    ];
  }

  #cornerHandles(outline: Position[]): Handle[] {
    return outline.map((corner, index) => ({
      ...this.#handle(`corner ${index + 1}`, corner, (to) =>
        this.floorChange({
          outline: outline.with(index, to),
        }),
      ),
      visible: true,
    }));
  }

  #imageHandle(image: FloorImage): Handle {
    const [bottomLeft] = imageCorners(image);
    const handle = this.#handle('the image', bottomLeft, (to) =>
      this.floorChange({
        image: { ...image, ...to },
      }),
    );
    return { ...handle, visible: true };
  }

  #pointHandles(
    { points }: Campaign,
    usedIds: Set<string | null>,
    selectedId: string | null,
    select: (id: string) => void,
  ): Handle[] {
    const handles: Handle[] = [];
    for (const point of points) {
      const { id, name } = point;
      if (points.length > MAX_POINT_HANDLES && id !== selectedId) continue;
      const position = positionOf(point);
      if (!position || usedIds.has(id)) continue;
      const handle = this.#handle(name, position, (to) => ({ points: patchById(points, id, to) }));
      handles.push({ ...handle, id: `point ${id}`, onfocus: () => select(id) });
    }
    return handles;
  }

  #anchorHandles({ anchors }: Campaign, usedIds: Set<string | null>): Handle[] {
    const handles: Handle[] = [];
    for (const anchor of anchors) {
      const { id, name, locked } = anchor;
      const position = positionOf(anchor);
      if (!position || locked || usedIds.has(id)) continue;
      const handle = this.#handle(name, position, (to) => ({
        anchors: patchById(anchors, id, to),
      }));
      handles.push({ ...handle, id: `anchor ${id}` });
    }
    return handles;
  }

  #handle(
    label: string,
    position: Position,
    changeOf: (to: Position) => Partial<Campaign>,
  ): Handle {
    const onmove = (to: Position | null, done: boolean): void => {
      const change = to && changeOf(to);
      this.#draft = done ? null : change;
      this.draggingAnchor = Boolean(this.#draft?.anchors);
      if (!done || !change) return;
      if (this.tool === 'outline') return this.finishOutline(change.floors![0]!.outline!);
      this.problem = null;
      this.#open.update(change);
    };
    return { id: label, label, position, onmove };
  }

  /** A click on the first corner closes the outline, and a second click on the last is ignored. */
  #addCorner(corners: Position[], corner: Position): void {
    const coincidesWith = (other: Position | undefined): boolean =>
      other !== undefined && planDistanceM(other, corner) < this.snapM / 2;
    if (corners.length >= 3 && coincidesWith(corners[0])) this.finishOutline();
    else if (!coincidesWith(corners.at(-1))) this.corners.set([...corners, corner]);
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
