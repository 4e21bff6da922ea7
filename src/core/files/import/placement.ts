// Where each sheet's readings were made, and so which kind of campaign they belong in.
import { group as groupBy } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { ColumnValues } from '../tables/column-values';
import { type ColumnName, hasColumn, indexesOf } from '../tables/columns';
import { lengthIn, lengthsInName } from '../tables/lengths';
import type { SheetContext } from '../tables/row-context';
import type { Batch } from './batches';
import { type ImportChoices, isLeftOut } from './choices';
import { distanceOf, distancesOf } from './named-distances';
import { type SheetSource, dataRows, namesOf } from './open-files';

export interface PlacedSource {
  source: SheetSource;
  batch: Batch;
  context: SheetContext;
}

type Kind = Campaign['kind'];

function distinctIn(
  sources: SheetSource[],
  { columns }: Batch,
  ...names: ColumnName[]
): Set<string> {
  const indexes = names.flatMap((name) => indexesOf(columns, name));
  return new Set(
    sources.flatMap(dataRows).map(({ cells }) => indexes.map((at) => cells[at]?.trim()).join()),
  );
}

/** The kind that a batch's own columns settle; 'ends' where they place both radios. */
export function kindByColumns(batch: Batch): Kind | 'ends' | null {
  const { columns, holds, isTrack, sources } = batch;
  const has = (...anyOf: ColumnName[]): boolean => hasColumn(columns, ...anyOf);
  const levels = columns.filter(({ name }) => name === 'rssi');
  if (holds !== 'levels' || isTrack) return 'positioning';
  const [pointAt] = indexesOf(columns, 'point');
  if (
    pointAt !== undefined &&
    !has('x', 'xy') &&
    new ColumnValues(dataRows(sources[0]!), pointAt).mostly(lengthIn)
  )
    return 'ranging';
  if (
    has('point') &&
    has('anchor') &&
    !(has('distance') && !has('x', 'xy') && distinctIn(sources, batch, 'anchor').size < 3)
  )
    return 'positioning';
  if (
    has('x', 'xy') &&
    has('y', 'xy') &&
    (levels.length > 1 || has('anchor') || !has('distance'))
  ) {
    return has('anchor_x', 'anchor_xy') ? 'ends' : 'positioning';
  }
  if (has('distance') || (levels.length > 1 && levels.every(({ label }) => lengthIn(label))))
    return 'ranging';
  return has('point') && levels.length > 1 ? 'positioning' : null;
}

/** For readings that say nothing of where they were made: a position needs several anchors. */
function likelyKind(open: Pick<PlacedSource, 'source' | 'batch'>[]): Kind {
  const hasSeveral = ({ source, batch }: (typeof open)[number]): boolean =>
    new Set(batch.columns.filter(({ name }) => name === 'rssi').map(({ label }) => label)).size >
      1 ||
    distinctIn([source], batch, 'anchor').size > 1 ||
    distinctIn([source], batch, 'tag').size > 2;
  return open.some(hasSeveral) ? 'positioning' : 'ranging';
}

export interface Placement {
  placed: PlacedSource[];
  /** The kind given to readings that could be of either; null if there are none. */
  openKind: Kind | null;
  assumptions: Problem[];
}

function nameNotes(placed: PlacedSource[], choices: ImportChoices): Problem[] {
  const unchosen = placed.filter(
    ({ source, batch, context: circumstances }) =>
      circumstances.kind === 'ranging' &&
      kindByColumns(batch) === null &&
      choices.sources[source.key]?.distanceM === undefined,
  );
  const named = unchosen.filter(({ context: circumstances }) => circumstances.distanceM !== null);
  const each = named.map(
    ({ source, context: circumstances }) => `${circumstances.distanceM} m for ${source.name}`,
  );
  return [
    ...(each.length > 0
      ? [
          {
            kind: 'assumed-distance' as const,
            message: `Distances are taken from names: ${formatList(each)}.`,
          },
        ]
      : []),
    ...unchosen
      .filter(({ source }) => distancesOf(source).length > 1)
      .map(({ source }) => ({
        kind: 'ambiguous-distance' as const,
        message: `The name of ${source.name} may mean ${distancesOf(source).join(' m or ')} m, so its distance is left for you to enter.`,
      })),
  ];
}

/** The tables whose distances another table has too. */
function overlapping(used: Pick<PlacedSource, 'source' | 'batch'>[]): SheetSource[] {
  const tables = used
    .filter(
      ({ batch: { columns } }) => hasColumn(columns, 'distance') && !hasColumn(columns, 'group'),
    )
    .map(({ source, batch }) => ({ source, distances: distinctIn([source], batch, 'distance') }))
    .filter(({ distances }) => distances.size > 1);
  const holders = groupBy(
    tables.flatMap(({ source, distances }) => [...distances].map((each) => ({ source, each }))),
    ({ source, each }) => `${source.folder} ${lengthsInName(source.stem).heightM} ${each}`,
  );
  const shared = [...holders.values()].filter((own) => own.length > 1);
  return [...new Set(shared.flat().map(({ source }) => source))];
}

export function placeSources(
  batches: Batch[],
  choices: ImportChoices,
  targetKind: Kind | null,
): Placement {
  const used = batches
    .filter(({ problem, question }) => !problem && !question)
    .flatMap((batch) => {
      const own = kindByColumns(batch);
      return batch.sources
        .filter(({ key }) => !isLeftOut(choices, key, batch))
        .map((source) => {
          const isNamed =
            distanceOf(source, choices) !== null ||
            (distancesOf(source).length > 1 && !choices.kind);
          return {
            source,
            batch,
            kind: own ?? (isNamed && targetKind !== 'positioning' ? 'ranging' : null),
          };
        });
    });
  const isFirm = (kind: Kind): boolean =>
    used.some((each) => each.kind === kind && each.batch.holds === 'levels');
  const ends = used.filter(({ kind }) => kind === 'ends');
  const anchorPlaces = new Set(
    ends.flatMap(({ source, batch }) => [
      ...distinctIn([source], batch, 'anchor_x', 'anchor_y', 'anchor_xy'),
    ]),
  );
  const hasLayout = used.some(({ batch }) => batch.holds !== 'levels');
  const open = used.filter(({ kind }) => kind === null);
  const byItself =
    ends.length > 0 ? (anchorPlaces.size > 1 ? 'positioning' : 'ranging') : likelyKind(open);
  const openKind =
    targetKind ??
    choices.kind ??
    (isFirm('positioning')
      ? 'positioning'
      : isFirm('ranging')
        ? 'ranging'
        : hasLayout
          ? 'positioning'
          : byItself);

  const folders = new Set(
    used.filter(({ batch }) => batch.holds === 'levels').map(({ source }) => source.folder),
  );
  const repeats = overlapping(used);
  const placed = used.map(({ source, batch, kind }): PlacedSource => {
    const isOnlyRanging =
      batch.holds === 'anchors' && openKind === 'ranging' && !isFirm('positioning');
    const { stem, folder, origin } = source;
    const isGroup = folders.size > 1 && lengthsInName(folder).distancesM.length === 0;
    const circumstances: SheetContext = {
      kind: isOnlyRanging || kind === null || kind === 'ends' ? openKind : kind,
      isTrack: batch.isTrack,
      stem,
      origin,
      group: [isGroup && folder, repeats.includes(source) && source.sheet.part]
        .filter(Boolean)
        .join(', '),
      distanceM: distanceOf(source, choices),
      heightM: lengthsInName(stem).heightM ?? lengthsInName(folder).heightM,
      offsetDb: batch.levelRule.offsetDb,
    };
    return { source, batch, context: circumstances };
  });
  const assumptions = nameNotes(placed, choices);
  const pooled = repeats.filter(({ sheet }) => sheet.part === undefined).map(({ name }) => name);
  if (pooled.length > 1) {
    const message = `${formatList(pooled)} have the same distances, so their readings are averaged together. To compare them, give each a folder or a group column.`;
    assumptions.push({ kind: 'pooled-files', message });
  }
  for (const { sources, isSummary } of batches) {
    if (!isSummary || used.some(({ source }) => sources.includes(source))) continue;
    const message = `${namesOf(sources)} seems to sum up the other readings, and is left out so that they do not count twice.`;
    assumptions.push({ kind: 'assumed-summary', message });
  }
  if (ends.length > 0 && openKind === 'ranging') {
    assumptions.push({
      kind: 'assumed-distance',
      message: 'Distances are worked out from the places of the two radios.',
    });
  }
  return { placed, openKind: open.length + ends.length > 0 ? openKind : null, assumptions };
}
