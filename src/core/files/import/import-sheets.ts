// Builds one campaign from sheets.
import { group as groupBy, least } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import { type Recording, type StoredCampaign, tagOf } from '../../campaign/recording';
import type { Problem } from '../../common/outcome';
import type { ProblemKind } from '../../common/problem-kinds';
import { formatList } from '../../common/text';
import { sum } from '../../maths/statistics';
import type { ChunkBuffer } from '../chunk-buffer';
import { ProblemError } from '../file';
import { LayoutDraft } from '../tables/layout-draft';
import { pileUpLevels } from '../tables/level-rule';
import { RecordingsDraft } from '../tables/recordings-draft';
import { type Drafts, SheetReader } from '../tables/sheet-reader';
import type { SheetReport } from '../tables/sheet-report';
import type { PlacedSource } from './placement';
import { mergedCellFiller } from './spreadsheet-habits';

export interface SheetsImport extends StoredCampaign {
  /** By the key of each source. */
  reports: Map<string, SheetReport>;
  warnings: Problem[];
  /** The senders to choose between, the one in use first; empty where there is no choice. */
  senders: string[];
}

export interface ImportJob {
  buffer: ChunkBuffer;
  idPrefix: string;
  /** Whether to read only each sheet's sample. */
  isPreview: boolean;
  tag: string | null;
}

const MOST = { anchors: 2000, points: 50_000, takes: 200_000 };
const ORDER = ['anchors', 'levels', 'points'];

async function readSheet(
  placed: PlacedSource,
  drafts: Drafts,
  isPreview: boolean,
): Promise<SheetReader> {
  const { source, batch, context: circumstances } = placed;
  const reader = new SheetReader(batch, circumstances, drafts);
  const filled = mergedCellFiller(batch.columns, batch.merged);
  for await (const rows of isPreview || source.isWhole ? [source.sample] : source.sheet.rows()) {
    for (const row of rows) reader.read(filled(row));
    const sizes = { ...drafts.layout.size, takes: drafts.recordings.size };
    const over = (['anchors', 'points', 'takes'] as const).find((what) => sizes[what] > MOST[what]);
    if (over) {
      const message = `${source.name} makes over ${MOST[over].toLocaleString('en')} ${over}, which is more than Baliza imports. Check which column is which; positions that keep changing are a track, and need a time.`;
      throw new ProblemError('too-large', message);
    }
    await drafts.buffer.spill();
  }
  return reader;
}

/** Ranging is to one sender. The others' links are kept, but bound to no anchor. */
function keepToOneSender(recordings: Recording[], chosen: string | null): string[] {
  const mixed = recordings.filter(({ links }) => new Set(links.map(tagOf)).size > 1);
  const links = groupBy(
    recordings.flatMap((recording) => recording.links),
    tagOf,
  );
  // A neighbour may be louder or busier, but only the tag is in every file.
  const weightOf = (tag: string): number =>
    1e9 * links.get(tag)!.length + sum(links.get(tag)!.map(({ tally }) => tally.count));
  if (mixed.length === 0) return [];
  const tag =
    chosen !== null && (chosen === '' || links.has(chosen))
      ? chosen
      : least(links.keys(), (each) => -weightOf(each))!;
  for (const link of tag === '' ? [] : mixed.flatMap((recording) => recording.links)) {
    if (tagOf(link) !== tag) link.anchorId = null;
  }
  return [...new Set([tag, ...[...links.keys()].sort((a, b) => weightOf(b) - weightOf(a))])];
}

function shared(recordings: Recording[], field: 'channel' | 'powerDbm'): number | null {
  const first = recordings[0]?.[field] ?? null;
  return recordings.every((recording) => recording[field] === first) ? first : null;
}

/** Fills an empty campaign. Anchor tables go first, so that anchors keep their order. */
export async function importSheets(
  sheets: PlacedSource[],
  empty: Campaign,
  job: ImportJob,
): Promise<SheetsImport> {
  const drafts = {
    layout: new LayoutDraft(),
    recordings: new RecordingsDraft(job.idPrefix),
    buffer: job.buffer,
  };
  const [reports, warnings] = [new Map<string, SheetReport>(), [] as Problem[]];
  const warn = (kind: ProblemKind, message: string): void => void warnings.push({ kind, message });
  for (const placed of sheets.toSorted(
    (a, b) => ORDER.indexOf(a.batch.holds) - ORDER.indexOf(b.batch.holds),
  )) {
    const { source } = placed;
    const { report, levelCounts } = await readSheet(placed, drafts, job.isPreview);
    reports.set(source.key, report);
    const [piled] = source.isWhole || job.isPreview ? [] : pileUpLevels(levelCounts);
    if (piled)
      warn(
        'piled-level',
        `−${-piled} piles up in ${source.name}, and was read as a level. If it means “not heard”, import again and say so in the preview.`,
      );
  }
  if (drafts.layout.splitNames.size > 0) {
    warn(
      'split-points',
      `Rows give ${formatList([...drafts.layout.splitNames])} more than one place or role, so each became a point of its own. Check them in Set up.`,
    );
  }
  if (drafts.recordings.hasMixedRadio) {
    warn(
      'mixed-radio',
      'Channel or power changes within a take, so its levels are averaged together and the setting is stored as unknown. To compare the settings, choose Group for that column in the preview.',
    );
  }
  const [recordings, layout] = [drafts.recordings.build(), drafts.layout.build()];
  const senders = empty.kind === 'ranging' ? keepToOneSender(recordings, job.tag) : [];
  if (senders[0] && job.tag === null) {
    warn(
      'several-senders',
      `Several senders were heard. ${senders[0]} is taken for the tag, being heard the most; the others’ readings are kept, but not used.`,
    );
  }
  const heardBy = new Set(
    recordings.flatMap(({ links }) => links.flatMap(({ anchorId }) => anchorId ?? [])),
  );
  if (empty.kind === 'ranging' && heardBy.size > 1) {
    warn(
      'several-anchors',
      `The levels at ${heardBy.size} anchors are averaged at each distance. Switch off in Analyse any that is not meant.`,
    );
  }
  const campaign: Campaign = {
    ...empty,
    ...layout,
    simulated: recordings.some(({ source }) => source === 'simulated'),
    radio: {
      ...empty.radio,
      channel: shared(recordings, 'channel'),
      powerDbm: shared(recordings, 'powerDbm'),
    },
  };
  return { campaign, recordings, reports, warnings, senders };
}
