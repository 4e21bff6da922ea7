// The third stage of an import: reads the rows of sheets of one kind, as their recipe says.
import { sort } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import type { StoredCampaign } from '../../campaign/recording';
import type { Problem } from '../../common/outcome';
import { formatInteger, formatList } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import type { ChunkBuffer } from '../chunk-buffer';
import { MAX_READINGS, ProblemError } from '../file';
import { type TableContent, contentOf, isOwnExport } from '../tables/columns';
import { LayoutDraft } from '../tables/layout-draft';
import type { Drafts } from '../tables/level-rows';
import { pileUpLevels } from '../tables/level-rule';
import { RecordingsDraft } from '../tables/recordings-draft';
import { SheetReader } from '../tables/sheet-reader';
import type { SheetReport } from '../tables/sheet-report';
import { isRangeTest } from './infer/campaign-kind';
import type { PlannedSheet } from './infer/planned-sheet';
import type { Recipe } from './recipe';

export interface ReadSheets extends StoredCampaign {
  sheets: PlannedSheet[];
  /** By the key of each sheet. */
  reports: Map<string, SheetReport>;
  warnings: Problem[];
}

export interface ReadingJob {
  recipe: Recipe;
  buffer: ChunkBuffer;
  /** What the ids of its recordings start with. */
  idPrefix: string;
  readsOnlySamples: boolean;
}

const SIZE_LIMITS = { anchors: 20_000, points: 50_000, takes: 200_000 };
/** Nobody has a board for each of more anchors than this, so one board walked among them. */
const MAX_WIRED_ANCHORS = 32;
/** Anchors go first so that they keep their order. The last three complete what the levels named. */
const READING_ORDER: TableContent[] = ['anchors', 'levels', 'points', 'waypoints', 'motion'];

function checkReadingCount(buffer: ChunkBuffer): void {
  if (buffer.size <= MAX_READINGS) return;
  const message = `The files hold over ${MAX_READINGS / 1e6} million readings, which is more than Baliza imports at once. Split them.`;
  throw new ProblemError('too-large', message);
}

/** A misread column can make an anchor or a point of every row, so that is stopped early. */
function checkLayoutSize({ layout, recordings }: Drafts, sheetName: string): void {
  const sizes = { ...layout.size, takes: recordings.size };
  for (const items of ['anchors', 'points', 'takes'] as const) {
    if (sizes[items] <= SIZE_LIMITS[items]) continue;
    const message = `${sheetName} makes over ${formatInteger(SIZE_LIMITS[items])} ${items}, which is more than Baliza imports. Check which column is which; positions that keep changing are a track, and need a time.`;
    throw new ProblemError('too-large', message);
  }
}

function fixedRadioOf({ fixedRadio }: Recipe, layout: LayoutDraft): Position | null {
  if (!fixedRadio) return null;
  return 'xM' in fixedRadio ? fixedRadio : layout.project(fixedRadio);
}

async function readSheet(
  { source, table, kind, rules }: PlannedSheet,
  drafts: Drafts,
  { recipe, readsOnlySamples }: ReadingJob,
): Promise<SheetReader> {
  const context = {
    ...rules,
    kind,
    stem: source.stem,
    origin: source.origin,
    fixedRadio:
      recipe.fixedRadio && isRangeTest(table) ? fixedRadioOf(recipe, drafts.layout) : null,
    areSendersConditions: recipe.tag?.use === 'each as a condition',
  };
  const reader = new SheetReader(table.rules, context, drafts);
  // Baliza's own columns cannot be misread, and whatever it writes, it reads.
  const mayBeMisread = !isOwnExport(table.rules.columns);
  const rowChunks = readsOnlySamples || source.isWhole ? [source.sample] : source.sheet.rows();
  for await (const rows of rowChunks) {
    for (const row of rows) reader.read(row);
    checkReadingCount(drafts.buffer);
    if (mayBeMisread) checkLayoutSize(drafts, source.name);
    await drafts.buffer.spill();
  }
  return reader;
}

/** Codes for "not heard" are inferred from the sample, which misses one that only appears later. */
function latePileUpWarnings(name: string, { levelRows }: SheetReader): Problem[] {
  const [levelDbm] = levelRows ? pileUpLevels(levelRows.levels.histogram) : [];
  if (levelDbm === undefined) return [];
  const message = `−${-levelDbm} piles up in ${name}, and was read as a level. If it means “not heard”, import again and say so in the preview.`;
  return [{ kind: 'piled-level', message }];
}

function splitPointWarnings({ splitNames }: LayoutDraft): Problem[] {
  if (splitNames.size === 0) return [];
  const message = `Some point names come with more than one place or role: ${formatList([...splitNames])}. Each place became a point of its own. Check them in Set up.`;
  return [{ kind: 'split-points', message }];
}

function waypointOrderWarnings({ unorderedWalkNames }: RecordingsDraft): Problem[] {
  if (unorderedWalkNames.length === 0) return [];
  const message = `The waypoints of ${formatList(unorderedWalkNames)} are not listed in order of time, and are used in that order. If a time is mistyped, correct it in the file or remove that waypoint in Measure.`;
  return [{ kind: 'unordered-waypoints', message }];
}

export async function readSheets(
  sheets: PlannedSheet[],
  emptyCampaign: Campaign,
  job: ReadingJob,
): Promise<ReadSheets> {
  const drafts = {
    layout: new LayoutDraft(emptyCampaign.geographicOrigin),
    recordings: new RecordingsDraft(job.idPrefix),
    buffer: job.buffer,
  };
  const reports = new Map<string, SheetReport>();
  const warnings: Problem[] = [];
  const rankOf = ({ table }: PlannedSheet): number =>
    READING_ORDER.indexOf(contentOf(table.rules.columns)!);
  for (const sheet of sort(sheets, rankOf)) {
    const { key, name, isWhole } = sheet.source;
    const reader = await readSheet(sheet, drafts, job);
    reports.set(key, reader.report);
    const wentPastSample = !isWhole && !job.readsOnlySamples;
    const areCodesChosen = job.recipe.tables[sheet.table.shape]?.notHeardCodes !== undefined;
    if (wentPastSample && !areCodesChosen) warnings.push(...latePileUpWarnings(name, reader));
  }
  warnings.push(...splitPointWarnings(drafts.layout), ...waypointOrderWarnings(drafts.recordings));

  const recordings = drafts.recordings.build();
  const layout = drafts.layout.build();
  const rig = layout.anchors.length > MAX_WIRED_ANCHORS ? 'walking' : emptyCampaign.capture.rig;
  const campaign: Campaign = {
    ...emptyCampaign,
    ...layout,
    capture: { ...emptyCampaign.capture, rig },
    simulated: recordings.some(({ source }) => source === 'simulated'),
    radio: { ...emptyCampaign.radio, ...drafts.recordings.commonRadio(recordings) },
  };
  return { campaign, recordings, sheets, reports, warnings };
}
