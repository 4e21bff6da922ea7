// Adds one campaign to another: files to a stored campaign, or two people's halves.
import { group as groupBy } from 'd3-array';
import { byId, getOrAdd } from '../common/collections';
import { type Outcome, type Problem, fail, succeed } from '../common/outcome';
import { formatCount, formatList, uniqueName } from '../common/text';
import { coordinatesAgree } from '../maths/geometry/position';
import type { Anchor, Campaign, Point } from './campaign';
import { addAnchor, addGroup, addPoints, idsInUse } from './edits';
import { pointsWithHeights } from './positions';
import type { Recording, StoredCampaign } from './recording';
import { readingCount } from './tally';

export interface MergeResult extends StoredCampaign {
  /** The other's recordings, as they now are. */
  added: Recording[];
  /** The ids of the other's recordings that were there already. */
  repeatedIds: string[];
  warnings: Problem[];
}

/** So many noisy packets do not have the same mean and spread by chance. */
const TELLING_PACKETS = 20;

/** What its readings come to. Summaries and tallies are in dBm, so a corrected offset changes it. */
function signatureOf({ links }: Recording): string {
  const each = links.map(({ tally, summaries, offsetDb }) =>
    [
      tally.count,
      tally.mean.toFixed(7),
      tally.squares.toPrecision(8),
      summaries.map((s) => s.meanLevel - offsetDb),
    ].join(),
  );
  return each.sort().join(' ');
}

/** What a recording is known by wherever it goes. An id such as r7 is unique only in its campaign. */
export function originOf({ origin, id }: Recording): string | undefined {
  return origin ?? (/(^|-)r\d+$/.test(id) ? undefined : id);
}

/** It stays the same whatever is corrected in the recording. */
function identityOf(recording: Recording): string | null {
  return originOf(recording) ? `${originOf(recording)} ${readingCount([recording])}` : null;
}

/** Recognises readings that have come round through a plain table, which carries no id. */
export function contentSignature(recording: Recording): string | null {
  const { links } = recording;
  const isTelling = links.some(
    ({ tally, summaries }) =>
      (tally.count >= TELLING_PACKETS && tally.squares > 0) ||
      summaries.some(
        ({ packets, meanLevel }) =>
          packets >= TELLING_PACKETS && Number(meanLevel.toFixed(2)) !== meanLevel,
      ),
  );
  return isTelling ? signatureOf(recording) : null;
}

function contentOf(recording: Recording): string | null {
  const signature = contentSignature(recording);
  return signature && `${recording.pointId} ${signature}`;
}

function filled<Item extends Anchor | Point>(item: Item, from: Item): Item {
  return { ...item, xM: item.xM ?? from.xM, yM: item.yM ?? from.yM };
}

class LayoutMerger {
  campaign: Campaign;
  /** Names that stand for different places in the two campaigns. */
  readonly clashes = new Set<string>();
  readonly #other: Campaign;
  readonly #ownPoints: Map<string, Point[]>;
  readonly #ids = new Map<string, string>();

  constructor(base: Campaign, other: Campaign) {
    [this.campaign, this.#other] = [base, other];
    this.#ownPoints = groupBy(pointsWithHeights(base), (point) => this.#keyOf(point));
  }

  anchorId(anchor: Anchor): string {
    return getOrAdd(this.#ids, `anchor ${anchor.id}`, () => {
      const { anchors, kind } = this.campaign;
      const isOnlyPair =
        kind === 'ranging' && anchors.length === 1 && this.#other.anchors.length === 1;
      const namesakes = anchors.filter(
        ({ name, address }) =>
          isOnlyPair ||
          name === anchor.name ||
          (address !== '' && [anchor.address, anchor.name].includes(address)),
      );
      const own = namesakes.find((each) => coordinatesAgree(each, anchor));
      if (own) {
        const zM = own.zM ?? anchor.zM;
        this.campaign = {
          ...this.campaign,
          anchors: anchors.map((each) => (each === own ? { ...filled(own, anchor), zM } : each)),
        };
        return own.id;
      }
      const { id, ...facts } = anchor;
      const name = this.#freeName(anchor.name, anchors);
      this.campaign = addAnchor(this.campaign, {
        ...facts,
        name,
        address: namesakes.length > 0 ? '' : anchor.address,
      });
      return this.campaign.anchors.at(-1)!.id;
    });
  }

  /** Takes a point with its height. */
  pointId(point: Point): string {
    return getOrAdd(this.#ids, `point ${point.id}`, () => {
      const group = this.#other.groups.find(({ id }) => id === point.groupId)!;
      const ownGroup = this.campaign.groups.find(({ name }) => name === group.name);
      const alike = (this.#ownPoints.get(this.#keyOf(point)) ?? []).filter((each) =>
        coordinatesAgree(each, point),
      );
      const inGroup = alike.find(({ groupId }) => groupId === ownGroup?.id);
      const own = inGroup ?? (group.name === '' && alike.length === 1 ? alike[0] : undefined);
      if (own) {
        const points = this.campaign.points.map((each) =>
          each.id === own.id ? filled(each, point) : each,
        );
        if (own.xM === null && point.xM !== null) this.campaign = { ...this.campaign, points };
        return own.id;
      }
      const isHomeless =
        group.name === '' && group.heightM === null && this.campaign.groups.length === 1;
      if (!ownGroup && !isHomeless)
        this.campaign = addGroup(this.campaign, group.heightM, group.name);
      const home = ownGroup ?? this.campaign.groups.at(-1)!;
      const { id, groupId, ...facts } = point;
      const name =
        point.name &&
        this.#freeName(
          point.name,
          this.campaign.points.filter((each) => each.groupId === home.id),
        );
      this.campaign = addPoints(this.campaign, home.id, [
        { ...facts, name, zM: point.zM === home.heightM ? null : point.zM },
      ]);
      return this.campaign.points.findLast((each) => each.groupId === home.id)!.id;
    });
  }

  #keyOf({ name, distanceM }: Point): string {
    return distanceM === null ? name : `${distanceM} m`;
  }

  #freeName(name: string, siblings: { name: string }[]): string {
    const free = uniqueName(
      name,
      siblings.map((each) => each.name),
    );
    if (free !== name) this.clashes.add(name);
    return free;
  }
}

function whyNot({ campaign }: StoredCampaign, other: StoredCampaign): Outcome<never> | null {
  const [name, otherName] = [`“${campaign.name}”`, `“${other.campaign.name}”`];
  if (campaign.kind !== other.campaign.kind) {
    return fail(
      'other-kind',
      `${name} is a ${campaign.kind} campaign, and ${otherName} holds ${other.campaign.kind} data. Import it by itself.`,
    );
  }
  if (campaign.simulated === other.campaign.simulated || other.recordings.length === 0) return null;
  return fail(
    'simulated-and-real',
    `One of ${name} and ${otherName} is simulated, and the other is not. Import it by itself.`,
  );
}

/** The base keeps its settings. The other's recordings must have ids that the base does not. */
export function mergeCampaigns(base: StoredCampaign, other: StoredCampaign): Outcome<MergeResult> {
  const refusal = whyNot(base, other);
  if (refusal) return refusal;
  const layout = new LayoutMerger(base.campaign, other.campaign);
  const [anchors, points] = [byId(other.campaign.anchors), byId(pointsWithHeights(other.campaign))];
  const identities = new Set(base.recordings.map(identityOf));
  const contents = new Set(base.recordings.map(contentOf));
  let number = base.recordings.reduce((last, each) => Math.max(last, each.number), 0);

  const added = other.recordings.flatMap((recording): Recording[] => {
    const identity = identityOf(recording);
    if (identity !== null && identities.has(identity)) return [];
    const pointId =
      recording.pointId === null ? null : layout.pointId(points.get(recording.pointId)!);
    const content = contentOf({ ...recording, pointId });
    if (content !== null && contents.has(content)) return [];
    const links = recording.links.map((link) => ({
      ...link,
      anchorId: link.anchorId === null ? null : layout.anchorId(anchors.get(link.anchorId)!),
    }));
    return [{ ...recording, number: ++number, pointId, links }];
  });
  // What was laid out but not measured comes too.
  const inUse = idsInUse(other.campaign, other.recordings);
  for (const anchor of anchors.values()) if (!inUse.anchors.has(anchor.id)) layout.anchorId(anchor);
  for (const point of points.values()) if (!inUse.points.has(point.id)) layout.pointId(point);

  const addedIds = new Set(added.map(({ id }) => id));
  const repeatedIds = other.recordings.map(({ id }) => id).filter((id) => !addedIds.has(id));
  const warnings: Problem[] = [];
  if (repeatedIds.length > 0) {
    const message = `“${base.campaign.name}” already has ${formatCount(repeatedIds.length, 'take')} of these, which will not be counted twice.`;
    warnings.push({ kind: 'repeated-takes', message });
  }
  if (layout.clashes.size > 0) {
    const message = `The two give ${formatList([...layout.clashes])} different places, so both are kept, under different names. Check them in Set up.`;
    warnings.push({ kind: 'split-points', message });
  }
  const { notes, credit, outline, floorImage } = base.campaign;
  const campaign: Campaign = {
    ...layout.campaign,
    notes: notes.includes(other.campaign.notes)
      ? notes
      : `${notes}\n\n${other.campaign.notes}`.trim(),
    credit: credit.includes(other.campaign.credit)
      ? credit
      : [credit, other.campaign.credit].filter(Boolean).join('; '),
    outline: outline ?? other.campaign.outline,
    floorImage: floorImage ?? other.campaign.floorImage,
  };
  return succeed({
    campaign,
    recordings: [...base.recordings, ...added],
    added,
    repeatedIds,
    warnings,
  });
}
