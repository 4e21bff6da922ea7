// Builds one campaign from plain tables, and reports every row that it could not use.
import type { Campaign } from '../../campaign/campaign';
import type { CampaignData, Recording } from '../../campaign/recording';
import { getOrAdd } from '../../collections';
import type { Problem } from '../../outcome';
import { counted, listed } from '../../text';
import { Refusal } from '../file';
import { LayoutDraft } from './layout-draft';
import type { Table } from './open-table';
import { RecordingsDraft } from './recordings-draft';
import { type Drafts, ROW_READERS, type Remark } from './row-readers';

const LISTED_FAULTS = 5;

const REMARKS: Record<Remark, string> = {
  'no-level': 'no level, and are kept as “not heard”',
  'unreadable-time': 'a time that is not in seconds, and are kept without it',
};

async function readTable(table: Table, fileIndex: number, drafts: Drafts): Promise<Problem[]> {
  const { fileName } = table;
  const faults: string[] = [];
  const remarks = new Map<Remark, { rows: number; firstLine: number }>();
  let [kept, skipped, line] = [0, 0, 0];
  const note = (remark: Remark): void => {
    getOrAdd(remarks, remark, () => ({ rows: 0, firstLine: line })).rows += 1;
  };
  await table.forEachRow((row, rowLine) => {
    line = rowLine;
    if (!row.fault) ROW_READERS[table.kind](row, drafts, { fileName, fileIndex, note });
    if (!row.fault) kept += 1;
    else if (++skipped <= LISTED_FAULTS) faults.push(`line ${line}: ${row.fault}`);
  });

  if (kept === 0) {
    const message = faults[0]
      ? `No row of ${fileName} can be read (${faults[0]}). Correct the file and import it again.`
      : `${fileName} has a header but no rows. Export it again with its data.`;
    throw new Refusal('no-rows', message);
  }
  const warnings = [...remarks].map(([kind, { rows, firstLine }]): Problem => {
    const where = `${rows.toLocaleString('en')} in all, the first on line ${firstLine}`;
    return { kind, message: `Rows of ${fileName} have ${REMARKS[kind]} (${where}).` };
  });
  if (skipped === 0) return warnings;
  if (skipped > faults.length) faults.push(`and ${skipped - faults.length} more`);
  const message = `Skipped ${counted(skipped, 'row')} of ${fileName} (${faults.join('; ')}). To use them, correct the file and import it again.`;
  return [{ kind: 'skipped-rows', message }, ...warnings];
}

function shared(recordings: Recording[], field: 'channel' | 'powerDbm'): number | null {
  const first = recordings[0]?.[field] ?? null;
  return recordings.every((recording) => recording[field] === first) ? first : null;
}

/** Fills an empty campaign. Anchor tables go first, so that anchors keep their order. */
export async function importTables(
  tables: Table[],
  empty: Campaign,
): Promise<{ data: CampaignData; warnings: Problem[] }> {
  const drafts = { layout: new LayoutDraft(), recordings: new RecordingsDraft() };
  const warnings: Problem[] = [];
  const rank = ({ kind }: Table): number => Number(kind !== 'anchors');
  for (const [index, table] of tables.toSorted((a, b) => rank(a) - rank(b)).entries()) {
    warnings.push(...(await readTable(table, index, drafts)));
  }
  if (drafts.layout.splitNames.size > 0) {
    const message = `Rows give ${listed([...drafts.layout.splitNames])} more than one place or role, so each became a point of its own. Check them in Set up.`;
    warnings.push({ kind: 'split-points', message });
  }
  if (drafts.recordings.hasMixedRadio) {
    const message =
      'Channel or power changes within a take, so it is stored as unknown there. Add a take column to keep the settings apart.';
    warnings.push({ kind: 'mixed-radio', message });
  }
  const { recordings, readings } = drafts.recordings.build();
  const campaign: Campaign = {
    ...empty,
    ...drafts.layout.build(),
    simulated: recordings.some(({ source }) => source === 'simulated'),
    radio: {
      ...empty.radio,
      channel: shared(recordings, 'channel'),
      powerDbm: shared(recordings, 'powerDbm'),
    },
  };
  return { data: { campaign, recordings, readings }, warnings };
}
