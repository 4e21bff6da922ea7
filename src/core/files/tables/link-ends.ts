// Tells which columns are about the anchor and which about the tag, where their headings do not.
import { max } from 'd3-array';
import type { ColumnDraft } from './column-draft';
import {
  type ColumnName,
  POSITION_COLUMNS,
  TAG_AXIS_COLUMNS,
  hasAnchorPosition,
  hasColumn,
  isWideTable,
} from './columns';
import { EXACT_RANK, isTagHeading } from './headings';

const ANCHOR_AXIS = /^anchor_/;

function positionCount(axes: ColumnDraft[]): number {
  return max(axes, ({ values }) => values.distinct) ?? 0;
}

/** Beside “target x”, a plain “x” is the other radio's. */
export function givePlainAxesToAnchor(drafts: ColumnDraft[]): void {
  const axes = drafts.filter(({ name }) => TAG_AXIS_COLUMNS.includes(name));
  const tagAxes = axes.filter(({ heading }) => isTagHeading(heading));
  if (hasAnchorPosition(drafts)) return;
  for (const draft of axes) {
    const hasRival = tagAxes.some(({ name }) => name === draft.name);
    if (hasRival && !tagAxes.includes(draft)) draft.name = `anchor_${draft.name}` as ColumnName;
  }
}

/**
 * Headings such as “receiver” and “transmitter” do not say which radio stays put. One receiver
 * that hears three or more transmitters is the tag, walking among the anchors.
 */
function swapNamesIfReceiverMoves(drafts: ColumnDraft[]): void {
  const anchor = drafts.find(({ name }) => name === 'anchor');
  const tag = drafts.find(({ name }) => name === 'tag');
  if (!anchor || !tag || hasColumn(drafts, 'distance')) return;
  if (anchor.rank === EXACT_RANK || tag.rank === EXACT_RANK) return;
  if (anchor.values.distinct === 1 && tag.values.distinct >= 3) {
    anchor.name = 'tag';
    tag.name = 'anchor';
  }
}

/** Where both radios have coordinates, the one that takes far more positions is the tag. */
function swapPositionsIfReceiverMoves(drafts: ColumnDraft[]): void {
  const anchorAxes = drafts.filter(({ name }) => ANCHOR_AXIS.test(name ?? ''));
  const tagAxes = drafts.filter(({ name }) => TAG_AXIS_COLUMNS.includes(name));
  const saysAnchor = anchorAxes.some(({ heading }) => /anchor|[aâ]ncora/i.test(heading));
  if (saysAnchor || tagAxes.length === 0) return;
  if (positionCount(anchorAxes) <= Math.max(3, 2 * positionCount(tagAxes))) return;
  for (const draft of anchorAxes) draft.name = draft.name!.replace('anchor_', '') as ColumnName;
  for (const draft of tagAxes) draft.name = `anchor_${draft.name}` as ColumnName;
}

/** A “node” is the anchor if each of them has a position of its own as one. */
function findAnchorNamesByPosition(drafts: ColumnDraft[]): void {
  const tag = drafts.find(({ name, heading }) => name === 'tag' && !isTagHeading(heading));
  if (!tag || tag.values.distinct < 2 || hasColumn(drafts, 'anchor')) return;
  const anchorAxes = drafts.filter(({ name }) => ANCHOR_AXIS.test(name ?? ''));
  const positions = tag.values.cells.map((_, row) =>
    anchorAxes.map(({ values }) => values.cells[row]).join(),
  );
  const pairs = positions.map((position, row) => `${tag.values.cells[row]} ${position}`);
  const counts = [new Set(positions).size, new Set(pairs).size];
  if (counts.every((count) => count === tag.values.distinct)) tag.name = 'anchor';
}

/** An SSID names the access point that the BSSID beside it does, and not the link's other radio. */
function dropNetworkNames(drafts: ColumnDraft[]): void {
  if (!drafts.some(({ name, heading }) => name === 'anchor' && /bssid/i.test(heading))) return;
  for (const draft of drafts) {
    if (draft.name === 'tag' && /^(ssid|name)$/i.test(draft.heading)) draft.name = null;
  }
}

/** In a table of placed scans, an id that never recurs is the row's own, as a database gives it. */
function dropRowIds(drafts: ColumnDraft[]): void {
  if (!isWideTable(drafts) || !hasColumn(drafts, 'point', ...POSITION_COLUMNS)) return;
  for (const draft of drafts) {
    const { name, heading, values } = draft;
    const neverRecurs = values.distinct === values.cells.length;
    if (name === 'tag' && /^_?id$/i.test(heading) && neverRecurs) draft.name = null;
  }
}

export function tellAnchorFromTag(drafts: ColumnDraft[]): void {
  dropRowIds(drafts);
  dropNetworkNames(drafts);
  swapNamesIfReceiverMoves(drafts);
  swapPositionsIfReceiverMoves(drafts);
  findAnchorNamesByPosition(drafts);
}
