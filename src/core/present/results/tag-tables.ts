// The tables of one snapshot, live or replayed, as plain data.
import type { TagState } from '../../analysis/tracking/tracker';
import { type Campaign, enabledAnchors } from '../../campaign/campaign';
import { formatDuration } from '../../common/text';
import { planDistanceM } from '../../maths/geometry/position';
import { anchorIndex } from './plan';
import { type TableCell, type TableSpec, numberColumn, textColumn } from './table';
import type { TagScene } from './track-results';
import { tagName } from './trails';

export function tagTable({ snapshot, truths }: Pick<TagScene, 'snapshot' | 'truths'>): TableSpec {
  const hasTruth = truths.size > 0;
  const fixColumns = [
    numberColumn('x', 'm', 2),
    numberColumn('y', 'm', 2),
    numberColumn('Region', 'm²', 1),
  ];
  if (hasTruth) fixColumns.push(numberColumn('Error', 'm', 2));

  const fixCells = ({ tag, fix, lost, lastHeardMs }: TagState): TableCell[] => {
    if (!fix.ok) {
      const age = formatDuration((snapshot.timeMs - lastHeardMs) / 1000);
      const remark = lost ? `Lost, last heard ${age} ago` : fix.problem.message;
      const coveredCells = fixColumns.slice(1).map(() => null);
      return [{ value: null, remark, span: fixColumns.length }, ...coveredCells];
    }
    const { position, region } = fix.value;
    const truth = truths.get(tag);
    const cells = [position.xM, position.yM, region?.areaM2];
    if (hasTruth) cells.push(truth && planDistanceM(truth, position));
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

/** What each anchor hears of one tag, and how long ago. */
export function anchorLevelTable(campaign: Campaign, state: TagState | undefined): TableSpec {
  return {
    title: 'Anchors',
    subject: state?.tag ? `Hearing ${state.tag}` : undefined,
    columns: [
      textColumn('Anchor'),
      numberColumn('Level', 'dBm', 1),
      numberColumn('Age', 's', 1),
      textColumn('State'),
    ],
    rows: enabledAnchors(campaign).map(({ id, name }) => {
      const link = state?.links[id];
      return {
        key: id,
        colour: anchorIndex(campaign, id),
        isSwitchedOff: link?.stale ?? true,
        cells: [name, link?.levelDbm, link && link.ageMs / 1000, linkStatus(link)],
      };
    }),
  };
}
