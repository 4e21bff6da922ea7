// Adds one campaign to another: files to a stored campaign, or two people's copies. The campaign
// that is added to is "mine", and the one that comes in is "theirs".
//
// 1. Floors are matched by name (match-floors.ts), and recordings by origin (match-recordings.ts).
// 2. Anchors, groups and points are matched by id, and then by name and place (match-layout.ts).
// 3. The remaining recordings are matched by their readings (match-readings.ts, lookalikes.ts).
// 4. What matched is merged field by field (field-merger.ts), with the help of each side's history
//    (history.ts). The rest is added.
import { group as groupBy } from 'd3-array';
import { byId } from '../../common/collections';
import { type Failure, type Outcome, type Problem, fail, succeed } from '../../common/outcome';
import { formatCount, formatList } from '../../common/text';
import { type Campaign, type Point, groupLabel, pointLabel } from '../campaign';
import { idsInUse } from '../edits';
import { floorLabel } from '../floor-labels';
import type { Floor } from '../floors';
import type { Recording, StoredCampaign } from '../recording';
import type { Answers, Difference } from './differences';
import { type MergeContext, mergeFields } from './field-merger';
import { type NameOf, SETTINGS_FIELDS, settingsOf, withSettings } from './fields';
import { type History, putHistory, settingsSlot, track } from './history';
import type { Incoming } from './incoming';
import { LayoutMerger } from './layout-merger';
import { areSiblingsSame, repeatsAmong } from './lookalikes';
import { onSameFloors, withFloorsInUse } from './match-floors';
import { matchByReadings } from './match-readings';
import { type RecordingMatches, matchByOrigin } from './match-recordings';
import { type MergedRecordings, RecordingMerger } from './recording-merger';

export interface MergeResult extends StoredCampaign, MergedRecordings {
  /** It must not be stored while any of these is an open question. */
  differences: Difference[];
  warnings: Problem[];
}

/** About a centimetre. */
const ORIGIN_TOLERANCE_DEG = 1e-7;

function hasPlaces({ anchors, points }: Campaign): boolean {
  return [...anchors, ...points].some(({ xM }) => xM !== null);
}

/** Whether positions that came from degrees are measured from the same place as mine. */
function haveSameZero(mine: Campaign, { geographicOrigin: theirOrigin }: Campaign): boolean {
  const myOrigin = mine.geographicOrigin;
  if (mine.kind === 'ranging' || !theirOrigin) return true;
  if (!myOrigin) return !hasPlaces(mine);
  const northDeg = myOrigin.latitudeDeg - theirOrigin.latitudeDeg;
  const eastDeg = myOrigin.longitudeDeg - theirOrigin.longitudeDeg;
  return Math.hypot(northDeg, eastDeg) < ORIGIN_TOLERANCE_DEG;
}

function incompatibility({ campaign }: StoredCampaign, other: StoredCampaign): Failure | null {
  const name = `“${campaign.name}”`;
  const otherName = `“${other.campaign.name}”`;
  if (campaign.kind !== other.campaign.kind) {
    return fail(
      'other-kind',
      `${name} is a ${campaign.kind} campaign, and ${otherName} holds ${other.campaign.kind} data. Import it by itself.`,
    );
  }
  if (!haveSameZero(campaign, other.campaign)) {
    return fail(
      'other-kind',
      `The places of ${otherName} are in degrees, and are not measured from the same (0, 0) as those of ${name}. Import it by itself.`,
    );
  }
  if (campaign.simulated === other.campaign.simulated || other.recordings.length === 0) return null;
  return fail(
    'simulated-and-real',
    `One of ${name} and ${otherName} is simulated, and the other is not. Import it by itself.`,
  );
}

function namesIn(layout: () => LayoutMerger, floors: Floor[]): NameOf {
  return (kind, id) => {
    if (kind === 'floor') return floorLabel(floors, id);
    const { anchors, groups, points } = layout();
    if (id === null) return 'none';
    if (kind === 'group') return groupLabel(groups.merged.get(id)?.item);
    const point = kind === 'point' && points.merged.get(id)?.item;
    return point ? pointLabel(point) : (anchors.merged.get(id)?.item.name ?? 'none');
  };
}

function mergeSettings(
  base: Campaign,
  other: Campaign,
  layout: LayoutMerger,
  history: History,
  context: MergeContext,
): Campaign {
  const mine = track(base.history, settingsSlot(base), settingsOf(base));
  const theirs = track(other.history, settingsSlot(other), settingsOf(other));
  const exponentAnchorId = layout.anchors.idOf(other.analysis.exponentAnchorId);
  const translated = { ...theirs.item, exponentAnchorId };
  const pair = { subject: 'Campaign', id: 'campaign', mine, theirs, translated, canSplit: false };
  const merged = mergeFields(SETTINGS_FIELDS, pair, context)!;
  putHistory(history, settingsSlot(base), merged);
  return withSettings(base, merged.item);
}

/** Removes what they removed, unless it has been measured or edited since. Returns the names. */
function removeAsTheyDid(layout: LayoutMerger, base: Campaign, recordings: Recording[]): string[] {
  const inUse = idsInUse(base, recordings);
  const anchors = layout.anchors.removeAsTheyDid(({ id }) => inUse.anchors.has(id));
  const points = layout.points.removeAsTheyDid(({ id }) => inUse.points.has(id));
  const groupIds = new Set([...layout.points.merged.values()].map(({ item }) => item.groupId));
  const groups = layout.groups.removeAsTheyDid(({ id }) => groupIds.has(id));
  return [...anchors.map(({ name }) => name), ...groups.map(groupLabel), ...points.map(pointLabel)];
}

/** A table's new points go to the end of their groups, so that Measure finishes one at a time. */
function withNewPointsGrouped(points: Point[], base: Campaign): Point[] {
  const known = byId(base.points);
  const lastIds = new Map(base.points.map(({ id, groupId }) => [groupId, id]));
  const added = groupBy(
    points.filter(({ id }) => !known.has(id)),
    ({ groupId }) => lastIds.get(groupId),
  );
  const kept = points.filter(({ id }) => known.has(id));
  return [
    ...kept.flatMap((point) => [point, ...(added.get(point.id) ?? [])]),
    ...(added.get(undefined) ?? []),
  ];
}

function mergeWarnings(
  name: string,
  matches: RecordingMatches,
  clashingNames: string[],
  removedNames: string[],
): Problem[] {
  const longerCount = [...matches.values()].filter(({ isLonger }) => isLonger).length;
  const repeatedCount = matches.size - longerCount;
  const warnings: Problem[] = [];
  if (repeatedCount > 0) {
    const message = `“${name}” already has ${formatCount(repeatedCount, 'take')} of these, which will not be counted twice.`;
    warnings.push({ kind: 'repeated-takes', message });
  }
  if (longerCount > 0) {
    const message = `“${name}” already has a part of ${formatCount(longerCount, 'take')} of these. Only the rest is added.`;
    warnings.push({ kind: 'repeated-takes', message });
  }
  if (clashingNames.length > 0) {
    const message = `Each side has its own ${formatList(clashingNames)}, so both are kept, under different names. Check them in Set up.`;
    warnings.push({ kind: 'split-points', message });
  }
  if (removedNames.length > 0) {
    const message = `The file’s copy has deleted ${formatList(removedNames)}. Nothing was measured there, so the same is done here.`;
    warnings.push({ kind: 'removed-items', message });
  }
  return warnings;
}

/** An import that both copies know is listed once. */
function joinLedgers(mine: Campaign, theirs: Campaign): Campaign['ledgers'] {
  const knownTimesMs = new Set(mine.ledgers.map(({ importedAtMs }) => importedAtMs));
  const added = theirs.ledgers.filter(({ importedAtMs }) => !knownTimesMs.has(importedAtMs));
  return [...mine.ledgers, ...added];
}

/** Adds the imported methods that I lack. Where both have one of a name, mine stays. */
function joinImportedMethods(
  mine: Campaign,
  theirs: Campaign,
  layout: LayoutMerger,
): Pick<Campaign, 'importedMethods'> {
  const { importedMethods: own = [] } = mine;
  const added = (theirs.importedMethods ?? [])
    .filter(
      (method) =>
        !own.some(({ name, condition }) => name === method.name && condition === method.condition),
    )
    .map((method) => ({
      ...method,
      estimates: method.estimates.flatMap((estimate) => {
        const pointId = layout.points.idOf(estimate.pointId);
        return pointId === null ? [] : { ...estimate, pointId };
      }),
    }));
  return added.length > 0 ? { importedMethods: [...own, ...added] } : {};
}

/** Their recordings must have ids that mine do not. */
export function mergeCampaigns(
  mine: StoredCampaign,
  theirs: Incoming,
  answers: Answers,
  nowMs: number,
): Outcome<MergeResult> {
  const failure = incompatibility(mine, theirs);
  if (failure) return failure;
  const { base, other } = onSameFloors(mine, theirs);
  const floors = [...base.campaign.floors, ...other.campaign.floors];
  const nameOf = namesIn(() => layout, floors);
  const context: MergeContext = { answers, nowMs, nameOf, differences: [] };
  const { matches, siblings } = matchByOrigin(base, other);
  if (areSiblingsSame(siblings, context)) {
    for (const [id, match] of siblings) matches.set(id, match);
  }
  const layout: LayoutMerger = new LayoutMerger(base, other, matches, context);
  const isUnread = other.isPartial && !other.sheets;
  const lookalikes = isUnread ? [] : matchByReadings(base, other, matches, layout);
  for (const { theirs, match } of repeatsAmong(lookalikes, other, context)) {
    matches.set(theirs.id, match);
  }
  layout.complete(matches);

  const history = { ...base.campaign.history };
  const merger = new RecordingMerger(base, other, matches, layout, context);
  const { recordings, staleIds } = merger.merge(history);
  const settings = other.sheets
    ? base.campaign
    : mergeSettings(base.campaign, other.campaign, layout, history, context);
  const removedNames = removeAsTheyDid(layout, base.campaign, recordings);
  const clashingNames = [
    ...layout.anchors.makeNamesUnique(),
    ...layout.groups.makeNamesUnique(),
    ...layout.points.makeNamesUnique(({ groupId }) => groupId),
  ];
  const points = layout.points.finish(history);
  const hasNewPoints = points.length > base.campaign.points.length;
  const merged = {
    ...settings,
    geographicOrigin: base.campaign.geographicOrigin ?? other.campaign.geographicOrigin,
    ledgers: joinLedgers(base.campaign, other.campaign),
    ...joinImportedMethods(base.campaign, other.campaign, layout),
    anchors: layout.anchors.finish(history),
    groups: layout.groups.finish(history),
    points: other.sheets ? withNewPointsGrouped(points, base.campaign) : points,
    cursor: hasNewPoints && settings.cursor === 'end' ? null : settings.cursor,
    history,
  };
  const campaign = withFloorsInUse({ campaign: merged, recordings }, floors);
  const warnings = mergeWarnings(campaign.name, matches, clashingNames, removedNames);
  return succeed({ campaign, recordings, staleIds, differences: context.differences, warnings });
}
