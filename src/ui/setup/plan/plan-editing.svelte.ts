import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
import type { Campaign } from '../../../core/campaign/campaign';
import { imageCorners, scaleImage } from '../../../core/campaign/floor-image';
import { checkOutline } from '../../../core/campaign/outline';
import { positionOf } from '../../../core/campaign/positions';
import { patchById } from '../../../core/common/collections';
import type { Outcome, Problem } from '../../../core/common/outcome';
import { boundingBox, sidesM } from '../../../core/maths/geometry/plane';
import { type Position, planDistanceM } from '../../../core/maths/geometry/position';
import { snapToGrid } from '../../../core/present/drawing/scale';
import { loadPreference } from '../../browser/web-storage';
import type { Handle } from '../../plan/handle';
import type { OpenCampaign } from '../../state/open-campaign.svelte';
import { readImage } from './read-image';

export type Tool = 'layout' | 'outline' | 'image';

/** With more points than this, only the selected one has a handle. */
const MAX_POINT_HANDLES = 60;
const USUAL_WIDTH_M = 10;

/** The state of editing a plan. Nothing reaches the campaign until it is complete and sound. */
export class PlanEditing {
  tool = $state<Tool>('layout');
  snapM = $state(loadPreference('localStorage', 'snap', 0.25));
  /** The corners of a new outline, or the two points of a scale; null while none are being picked. */
  picked = $state.raw<Position[] | null>(null);
  problem = $state.raw<Problem | null>(null);
  draggingAnchor = $state(false);
  /** Set while the next click on the image says where (0, 0) is. */
  pickingOrigin = $state(false);
  #draft = $state.raw<Partial<Campaign> | null>(null);
  readonly #open: OpenCampaign;

  constructor(open: OpenCampaign) {
    this.#open = open;
  }

  /** The campaign as it looks in mid-drag. */
  get shown(): Campaign {
    return this.#draft ? { ...this.#open.campaign, ...this.#draft } : this.#open.campaign;
  }

  use(tool: Tool): void {
    [this.tool, this.problem, this.pickingOrigin] = [tool, null, false];
    this.picked = tool === 'outline' && !this.#open.campaign.outline ? [] : null;
  }

  pick(at: Position): void {
    const picked = this.picked!;
    this.problem = null;
    if (this.pickingOrigin) return this.#moveOriginTo(at);
    if (this.tool === 'image') return void (this.picked = [...picked.slice(0, 1), at]);
    const corner = snapToGrid(at, this.snapM);
    const isAt = (other: Position | undefined): boolean =>
      other !== undefined && planDistanceM(other, corner) < this.snapM / 2;
    if (picked.length >= 3 && isAt(picked[0])) this.finishOutline();
    else if (!isAt(picked.at(-1))) this.picked = [...picked, corner];
  }

  pickOrigin(): void {
    [this.picked, this.pickingOrigin] = [[], true];
  }

  finishOutline(corners = this.picked!): void {
    if (this.#accept(checkOutline(corners), (outline) => ({ outline }))) this.picked = null;
  }

  async loadImage(file: File): Promise<void> {
    const picture = await readImage(file);
    const { campaign } = this.#open;
    const area = plannedArea(campaign);
    const bounds = area && boundingBox(area);
    const { xM, yM, widthM } = campaign.floorImage ?? {
      xM: 0,
      yM: 0,
      ...bounds?.low,
      widthM: bounds ? sidesM(bounds)[0] : USUAL_WIDTH_M,
    };
    if (this.#accept(picture, (own) => ({ floorImage: { ...own, xM, yM, widthM } })))
      this.picked = [];
  }

  scaleImage(distanceM: number): void {
    const [first, second] = this.picked!;
    const image = scaleImage(this.#open.campaign.floorImage!, first!, second!, distanceM);
    if (this.#accept(image, (floorImage) => ({ floorImage }))) this.picked = null;
  }

  /** What has readings keeps its place: a slip of the mouse would spoil them. The table can still correct it. */
  handles(
    inUse: Record<'anchors' | 'points', Set<string | null>>,
    selectedId: string | null,
    select: (id: string) => void,
  ): Handle[] {
    const { anchors, points, outline, floorImage } = this.shown;
    if (this.picked) return [];
    if (this.tool === 'outline') {
      return (outline ?? []).map((at, index) =>
        this.#handle(`corner ${index + 1}`, at, (to) => ({ outline: outline!.with(index, to) }), {
          visible: true,
        }),
      );
    }
    if (this.tool === 'image') {
      return floorImage
        ? [
            this.#handle(
              'the image',
              imageCorners(floorImage)[0],
              (to) => ({ floorImage: { ...floorImage, ...to } }),
              { visible: true },
            ),
          ]
        : [];
    }
    const movable = points.filter(
      ({ id }) =>
        !inUse.points.has(id) && (points.length <= MAX_POINT_HANDLES || id === selectedId),
    );
    return [
      ...movable
        .filter(positionOf)
        .map((point) =>
          this.#handle(
            point.name,
            positionOf(point)!,
            (to) => ({ points: patchById(points, point.id, to) }),
            { id: `point ${point.id}`, onfocus: () => select(point.id) },
          ),
        ),
      ...anchors
        .filter((anchor) => positionOf(anchor) && !anchor.locked && !inUse.anchors.has(anchor.id))
        .map((anchor) =>
          this.#handle(
            anchor.name,
            positionOf(anchor)!,
            (to) => ({ anchors: patchById(anchors, anchor.id, to) }),
            { id: `anchor ${anchor.id}` },
          ),
        ),
    ];
  }

  #handle(
    label: string,
    at: Position,
    changeOf: (to: Position) => Partial<Campaign>,
    more: Partial<Handle>,
  ): Handle {
    const onmove = (to: Position | null, done: boolean): void => {
      const change = to && changeOf(to);
      this.#draft = done ? null : change;
      this.draggingAnchor = Boolean(this.#draft?.anchors);
      if (!done || !change) return;
      if (change.outline) return this.finishOutline(change.outline);
      this.problem = null;
      this.#open.update(change);
    };
    return { id: label, label, at, onmove, ...more };
  }

  #moveOriginTo({ xM, yM }: Position): void {
    const image = this.#open.campaign.floorImage;
    if (image)
      this.#open.update({ floorImage: { ...image, xM: image.xM - xM, yM: image.yM - yM } });
    this.use('image');
  }

  #accept<T>(outcome: Outcome<T>, changeOf: (value: T) => Partial<Campaign>): boolean {
    this.problem = outcome.ok ? null : outcome.problem;
    if (outcome.ok) this.#open.update(changeOf(outcome.value));
    return outcome.ok;
  }
}
