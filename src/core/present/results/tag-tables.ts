// The tables of one moment, live or replayed, as plain data.
import type { TagState } from '../../analysis/tracking/tracker';
import { type Campaign, enabledAnchors } from '../../campaign/campaign';
import { formatDuration } from '../../common/text';
import { planDistanceM } from '../../maths/geometry/position';
import { anchorIndex } from './plan';
import { type TableCell, type TableSpec, numberColumn, textColumn } from './table';
import type { TagScene } from './track-results';
import { tagName } from './trails';

export function tagTable({
  snapshot: frame,
  truths,
}: Pick<TagScene, 'snapshot' | 'truths'>): TableSpec {
  const columns = [
    numberColumn('x', 'm', 2),
    numberColumn('y', 'm', 2),
    numberColumn('Region', 'm²', 1),
    ...(truths.size > 0 ? [numberColumn('Error', 'm', 2)] : []),
  ];
  const cellsOf = ({ tag, fix, lost, lastHeardMs }: TagState): TableCell[] => {
    if (!fix.ok) {
      const age = formatDuration((frame.timeMs - lastHeardMs) / 1000);
      const remark = lost ? `Lost, last heard ${age} ago` : fix.problem.message;
      return columns.map((_, at) =>
        at > 0 ? null : { value: null, remark, span: columns.length },
      );
    }
    const [{ position, region }, truth] = [fix.value, truths.get(tag)];
    const error = truths.size > 0 ? [truth && planDistanceM(truth, position)] : [];
    return [position.xM, position.yM, region?.areaM2, ...error];
  };
  return {
    title: 'Tags',
    columns: [textColumn('Tag'), ...columns],
    rows: frame.tags.map((state) => ({
      key: state.tag,
      cells: [tagName(state.tag), ...cellsOf(state)],
    })),
  };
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
      const use = !link ? 'Not heard' : link.stale ? 'Stale, left out' : 'In use';
      return {
        key: id,
        colour: anchorIndex(campaign, id),
        off: link?.stale ?? true,
        cells: [name, link?.levelDbm, link && link.ageMs / 1000, use],
      };
    }),
  };
}
