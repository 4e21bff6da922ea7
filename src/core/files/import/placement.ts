// The third step of an import: decides where each sheet was measured. That is its kind of campaign,
// and the distance, height and group that its name and its folder give.
import { group as groupBy } from 'd3-array';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { hasColumn } from '../tables/columns';
import { lengthsInName } from '../tables/lengths';
import type { SheetContext } from '../tables/row-context';
import type { Batch } from './batches';
import {
  type CampaignKind,
  type IncludedSheet,
  distinctValues,
  hasReadingsOfKind,
  inferDefaultKind,
  kindByColumns,
  kindByName,
} from './campaign-kind';
import { type ImportChoices, isLeftOut } from './choices';
import { namedDistancesM, sheetDistanceM } from './named-distances';
import { type SheetSource, describeSources } from './sheet-source';

export interface PlacedSource {
  source: SheetSource;
  batch: Batch;
  context: SheetContext;
}

export interface Placement {
  placed: PlacedSource[];
  /** The kind given to readings that could be of either; null if there are none. */
  defaultKind: CampaignKind | null;
  assumptions: Problem[];
}

/** The sheets that can be read, need no answer, and are not left out. */
function includedSheets(
  batches: Batch[],
  choices: ImportChoices,
  targetKind: CampaignKind | null,
): IncludedSheet[] {
  return batches
    .filter(({ problem, question }) => !problem && !question)
    .flatMap((batch) => {
      const byColumns = kindByColumns(batch);
      return batch.sources
        .filter(({ key }) => !isLeftOut(choices, key, batch))
        .map((source) => ({
          source,
          batch,
          evidence: byColumns ?? kindByName(source, choices, targetKind),
        }));
    });
}

/** The kind that a sheet shows by itself, or null if it could be of either. */
function evidentKind({ evidence }: IncludedSheet): CampaignKind | null {
  return evidence === 'both positions' ? null : evidence;
}

/**
 * The ranging tables that share a distance with another in the same folder and at the same height.
 * With no group to keep them apart, their readings would be averaged together.
 */
function findOverlappingTables(sheets: IncludedSheet[]): SheetSource[] {
  const measurements: { source: SheetSource; key: string }[] = [];
  for (const { source, batch } of sheets) {
    if (!hasColumn(batch.columns, 'distance') || hasColumn(batch.columns, 'group')) continue;
    const distances = distinctValues([source], batch, 'distance');
    if (distances.size < 2) continue;
    const { heightM } = lengthsInName(source.stem);
    for (const distance of distances) {
      measurements.push({ source, key: `${source.folder} ${heightM} ${distance}` });
    }
  }
  const overlaps = [...groupBy(measurements, ({ key }) => key).values()].filter(
    (sameDistance) => sameDistance.length > 1,
  );
  return [...new Set(overlaps.flat().map(({ source }) => source))];
}

/**
 * Where readings come in several folders, each folder is a group, unless its name is a distance.
 * A worksheet or a section whose distances overlap another's is a group too.
 */
function groupNameOf(
  { folder, sheet }: SheetSource,
  hasSeveralFolders: boolean,
  overlapsAnother: boolean,
): string {
  const isFolderGroup = hasSeveralFolders && lengthsInName(folder).distancesM.length === 0;
  const names = [isFolderGroup ? folder : '', overlapsAnother ? sheet.part : ''];
  return names.filter(Boolean).join(', ');
}

/** Reports the distances that were taken from names, and the names that give more than one. */
function namedDistanceAssumptions(placed: PlacedSource[], choices: ImportChoices): Problem[] {
  const dependOnName = placed.filter(
    ({ source, batch, context }) =>
      context.kind === 'ranging' &&
      kindByColumns(batch) === null &&
      choices.sources[source.key]?.distanceM === undefined,
  );
  const assumptions: Problem[] = [];
  const distances = dependOnName
    .filter(({ context }) => context.distanceM !== null)
    .map(({ source, context }) => `${context.distanceM} m for ${source.name}`);
  if (distances.length > 0) {
    const message = `Distances are taken from names: ${formatList(distances)}.`;
    assumptions.push({ kind: 'assumed-distance', message });
  }
  for (const { source } of dependOnName) {
    const distancesM = namedDistancesM(source);
    if (distancesM.length < 2) continue;
    const message = `The name of ${source.name} may mean ${distancesM.join(' m or ')} m, so its distance is left for you to enter.`;
    assumptions.push({ kind: 'ambiguous-distance', message });
  }
  return assumptions;
}

/** Overlapping tables that are whole files get no group, so they are averaged together. */
function pooledFilesAssumption(overlapping: SheetSource[]): Problem | null {
  const names = overlapping.filter(({ sheet }) => sheet.part === undefined).map(({ name }) => name);
  if (names.length < 2) return null;
  const message = `${formatList(names)} have the same distances, so their readings are averaged together. To compare them, give each a folder or a group column.`;
  return { kind: 'pooled-files', message };
}

function leftOutSummaryAssumptions(batches: Batch[], sheets: IncludedSheet[]): Problem[] {
  return batches
    .filter((batch) => batch.isSummary && !sheets.some((sheet) => sheet.batch === batch))
    .map(({ sources }) => ({
      kind: 'assumed-summary',
      message: `${describeSources(sources)} seems to sum up the other readings, and is left out so that they do not count twice.`,
    }));
}

function computedDistanceAssumption(
  sheets: IncludedSheet[],
  defaultKind: CampaignKind,
): Problem | null {
  const hasBothPositions = sheets.some(({ evidence }) => evidence === 'both positions');
  if (!hasBothPositions || defaultKind !== 'ranging') return null;
  const message = 'Distances are worked out from the places of the two radios.';
  return { kind: 'assumed-distance', message };
}

/** `targetKind` is that of the campaign that the sheets are being added to, if there is one. */
export function placeSources(
  batches: Batch[],
  choices: ImportChoices,
  targetKind: CampaignKind | null,
): Placement {
  const sheets = includedSheets(batches, choices, targetKind);
  const defaultKind = targetKind ?? choices.kind ?? inferDefaultKind(sheets);
  const isOnlyRanging = defaultKind === 'ranging' && !hasReadingsOfKind(sheets, 'positioning');
  const levelSheets = sheets.filter(({ batch }) => batch.holds === 'levels');
  const hasSeveralFolders = new Set(levelSheets.map(({ source }) => source.folder)).size > 1;
  const overlapping = findOverlappingTables(sheets);

  const placed = sheets.map((sheet): PlacedSource => {
    const { source, batch } = sheet;
    const { stem, folder, origin } = source;
    // Beside nothing but ranging, a table of anchors is not a positioning campaign of its own.
    const joinsRanging = batch.holds === 'anchors' && isOnlyRanging;
    const context: SheetContext = {
      kind: joinsRanging ? 'ranging' : (evidentKind(sheet) ?? defaultKind),
      isTrack: batch.isTrack,
      stem,
      origin,
      group: groupNameOf(source, hasSeveralFolders, overlapping.includes(source)),
      distanceM: sheetDistanceM(source, choices),
      heightM: lengthsInName(stem).heightM ?? lengthsInName(folder).heightM,
      offsetDb: batch.levelRule.offsetDb,
    };
    return { source, batch, context };
  });

  const assumptions = compact([
    ...namedDistanceAssumptions(placed, choices),
    pooledFilesAssumption(overlapping),
    ...leftOutSummaryAssumptions(batches, sheets),
    computedDistanceAssumption(sheets, defaultKind),
  ]);
  const usesDefaultKind = sheets.some((sheet) => evidentKind(sheet) === null);
  return { placed, defaultKind: usesDefaultKind ? defaultKind : null, assumptions };
}
