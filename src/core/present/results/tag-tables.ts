// The tables of one snapshot, live or replayed, as plain data.
import type { MotionUse } from '../../analysis/tracking/follower';
import type { TagState } from '../../analysis/tracking/tracker';
import { type Campaign, enabledAnchors } from '../../campaign/campaign';
import { hasRooms } from '../../campaign/rooms';
import { formatCount, formatDuration } from '../../common/text';
import { planDistanceM } from '../../maths/geometry/position';
import { placeName } from './place-cells';
import { anchorIndex } from './plan';
import { type TableCell, type TableSpec, numberColumn, textColumn } from './table';
import type { TagScene } from './tag-plan';
import { tagName } from './trails';

export function tagTable(
  { floors }: Campaign,
  { snapshot, truths }: Pick<TagScene, 'snapshot' | 'truths'>,
): TableSpec {
  const hasTruth = truths.size > 0;
  const fixColumns = [
    numberColumn('x', 'm', 2),
    numberColumn('y', 'm', 2),
    numberColumn('Region', 'm²', 1),
  ];
  if (hasTruth) fixColumns.push(numberColumn('Error', 'm', 2));
  // A lone tag's room is in large type already.
  const namesPlaces = snapshot.tags.length > 1 && (floors.length > 1 || hasRooms(floors));
  if (namesPlaces) fixColumns.push(textColumn('Place', { wraps: true }));

  const fixCells = ({ tag, fix, lost, lastHeardMs }: TagState): TableCell[] => {
    if (!fix.ok) {
      const age = formatDuration((snapshot.timeMs - lastHeardMs) / 1000);
      const remark = lost ? `Lost, last heard ${age} ago` : fix.problem.message;
      const coveredCells = fixColumns.slice(1).map(() => null);
      return [{ value: null, remark, span: fixColumns.length }, ...coveredCells];
    }
    const { position, region } = fix.value;
    const truth = truths.get(tag);
    const cells: TableCell[] = [position.xM, position.yM, region?.areaM2];
    if (hasTruth) cells.push(truth && planDistanceM(truth, position));
    if (namesPlaces) cells.push(placeName(floors, fix.value));
    return cells;
  };
  return {
    title: 'Tags',
    subject: snapshot.method.name,
    columns: [textColumn('Tag'), ...fixColumns],
    rows: snapshot.tags.map((state) => ({
      key: state.tag,
      cells: [tagName(state.tag), ...fixCells(state)],
    })),
  };
}

function linkStatus(link: { stale: boolean } | undefined): string {
  if (!link) return 'Not heard';
  return link.stale ? 'Stale, left out' : 'In use';
}

/** With more anchors than this, only those that hear the tag are listed. */
const MAX_LISTED_ANCHORS = 24;

/** What each anchor hears of one tag, and how long ago. */
export function anchorLevelTable(campaign: Campaign, state: TagState | undefined): TableSpec {
  const anchors = enabledAnchors(campaign);
  const listsAll = anchors.length <= MAX_LISTED_ANCHORS;
  const listed = listsAll ? anchors : anchors.filter(({ id }) => state?.links[id]?.stale === false);
  const count = `${listed.length} of ${formatCount(anchors.length, 'anchor')}`;
  return {
    title: 'Anchors',
    subject: state?.tag ? `Hearing ${state.tag}` : undefined,
    columns: [
      textColumn('Anchor'),
      numberColumn('Level', 'dBm', 1),
      numberColumn('Age', 's', 1),
      textColumn('State'),
    ],
    rows: listed.map(({ id, name }) => {
      const link = state?.links[id];
      return {
        key: id,
        colour: anchorIndex(campaign, id),
        isSwitchedOff: link?.stale ?? true,
        cells: [name, link?.levelDbm, link && link.ageMs / 1000, linkStatus(link)],
      };
    }),
    notes: listsAll ? [] : [`Only those that hear the tag now are listed: ${count}.`],
  };
}

export const MOTION_TEXT: Record<MotionUse, string> = {
  used: 'The tag reports its motion, so its steps help to follow it.',
  stopped: 'Its motion has stopped coming, so it is followed by its levels alone.',
  'no-gravity': 'Its motion shows no gravity, so it is followed by its levels alone.',
  contradicted: 'Its steps do not fit its levels, so it is followed by its levels alone.',
};
