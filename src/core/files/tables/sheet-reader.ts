// Reads one sheet's rows into a campaign's drafts, and reports every row that it cannot use.
import { isPlausibleLevel } from '../../campaign/tally';
import type { ChunkBuffer } from '../chunk-buffer';
import { type SheetRow, isBlank } from '../text/csv';
import { type DecimalMark, bareLevel } from '../text/numbers';
import { Stopwatch, isCompactTimestamp } from '../text/times';
import { CellCache } from './cell-cache';
import { type ColumnMapping, indexesOf } from './columns';
import type { LayoutDraft } from './layout-draft';
import { type LevelRule, storedLevel } from './level-rule';
import type { LinkDraft, RecordingsDraft } from './recordings-draft';
import {
  type RowContext,
  type SheetContext,
  contextOf,
  packetColumns,
  readAnchor,
  readPoint,
} from './row-context';
import { RowParser, quoted } from './row-parser';
import { SheetReport } from './sheet-report';

/** How a sheet's cells are to be read. */
export interface SheetRules {
  holds: 'levels' | 'anchors' | 'points';
  columns: ColumnMapping[];
  decimalMark: DecimalMark | null;
  levelRule: LevelRule;
  /** The values that mean "not heard". */
  notHeardCodes: number[];
  dayFirst: boolean;
}

export interface Drafts {
  layout: LayoutDraft;
  recordings: RecordingsDraft;
  buffer: ChunkBuffer;
}

/** A stored level; null for "not heard"; or why the cell is neither. */
type Level = { value: number | null; fault: string | null; uses: number };

const MAX_TIME_S = 1e12;
const MAX_CACHED_LEVELS = 20_000;
const [CUT_FACTOR, USUAL_LEVEL] = [6, 30];
const NOWHERE = { xM: null, yM: null, zM: null };

export class SheetReader {
  readonly report = new SheetReport();
  readonly #rules: SheetRules;
  readonly #sheet: SheetContext;
  readonly #drafts: Drafts;
  readonly #row: RowParser;
  readonly #levelIndexes: number[];
  readonly #contexts: CellCache<{ context: RowContext; links: LinkDraft[] }>;
  readonly #levels = new Map<string, Level>();
  readonly #stopwatch: Stopwatch;
  readonly #isInDays: boolean;
  #firstDayMs: number | null = null;
  #lastLevelCell = '';

  constructor(rules: SheetRules, sheet: SheetContext, drafts: Drafts) {
    const { columns, decimalMark: mark, dayFirst } = rules;
    const perPacket = packetColumns(sheet.isTrack);
    [this.#rules, this.#sheet, this.#drafts] = [rules, sheet, drafts];
    this.#row = new RowParser(columns, mark);
    this.#levelIndexes = indexesOf(columns, 'rssi');
    this.#contexts = new CellCache(
      columns.flatMap(({ name }, at) => (name && !perPacket.includes(name) ? [at] : [])),
    );
    // Anchors keep the order of their columns, whichever is heard first.
    const hasAnchorColumns =
      sheet.kind === 'positioning' && this.#levelIndexes.length > 1 && !this.#row.has('anchor');
    for (const { name, label } of hasAnchorColumns ? columns : []) {
      if (name === 'rssi' && label !== '') drafts.layout.anchor(label);
    }
    this.#stopwatch = new Stopwatch(dayFirst);
    this.#isInDays = columns.some(({ name, unit }) => name === 'time' && unit === 'days');
  }

  /** How often each level in dBm was read. */
  get levelCounts(): Map<number, number> {
    const counts = new Map<number, number>();
    for (const { value, uses } of this.#levels.values()) {
      const levelDbm = value === null ? 0 : value - this.#rules.levelRule.offsetDb;
      counts.set(levelDbm, (counts.get(levelDbm) ?? 0) + uses);
    }
    return counts;
  }

  read(given: SheetRow): void {
    const { cells, line, fault } = given;
    if (fault) return this.report.skip(line, fault);
    if (!cells[0]?.trim() && isBlank(given)) return;
    const row = this.#row;
    const { holds, columns } = this.#rules;
    row.cells = cells;
    row.fault = null;
    // Decimal commas in a file of commas shift the later cells into the wrong columns.
    if (
      cells.length > columns.length &&
      cells.slice(columns.length).some((cell) => cell.trim() !== '')
    ) {
      row.reject('it has more cells than the header');
    } else if (holds === 'levels') this.#readLevels(given);
    else (holds === 'anchors' ? readAnchor : readPoint)(row, this.#drafts.layout);
    if (row.fault) this.report.skip(line, row.fault);
    else this.report.rows += 1;
  }

  #readLevels({ cells, line, unended }: SheetRow): void {
    const row = this.#row;
    const indexes = this.#levelIndexes;
    const { isTrack } = this.#sheet;
    const isWide = indexes.length > 1;
    if (cells.length <= indexes[0]!) return void row.reject('it ends before its level');
    const lastCell = cells[Math.min(indexes.at(-1)!, cells.length - 1)]!;
    if (unended && this.#isCut(lastCell))
      return void row.reject('the file ends in the middle of it');
    this.#lastLevelCell = lastCell;
    if (
      isWide
        ? indexes.every((at) => this.#levelIn(cells[at] ?? '?').fault)
        : this.#levelIn(lastCell).fault
    ) {
      return void row.reject(this.#levelIn(cells[indexes[0]!]!).fault!);
    }
    const samples = row.count('samples');
    const sequence = row.count('sequence');
    const timeMs = this.#timeMs();
    if (samples === 0 && this.#levelIn(lastCell).value !== null)
      row.reject('it is the mean of no packets');
    if (isTrack && typeof timeMs !== 'number')
      row.reject(timeMs === null ? 'it has no time' : `${quoted(row.text('time'))} is no time`);
    const { xM, yM, zM } = isTrack ? row.place() : NOWHERE;
    const found = row.fault ? null : this.#contexts.get(cells, this.#makeContext);
    if (!found) return;
    if (timeMs === undefined) this.report.remark('unreadable-time', line);

    const { recordings, buffer } = this.#drafts;
    let heard = 0;
    for (let nth = 0; nth < indexes.length; nth++) {
      const level = this.#levelIn(cells[indexes[nth]!] ?? '');
      const label = isWide ? this.#rules.columns[indexes[nth]!]!.label : '';
      if (level.fault)
        this.report.skip(line, `${level.fault} (only that cell${label && `, under ${label}`})`);
      if (level.value === null) continue;
      level.uses += 1;
      heard += 1;
      this.report.sumDbm += level.value - this.#sheet.offsetDb;
      if (samples !== null && !isTrack) {
        const { link } = recordings.link(...found.context(label), samples);
        link.summaries.push({ packets: samples, meanLevel: level.value });
      } else {
        const draft = (found.links[nth] ??= recordings.link(...found.context(label)));
        draft.add(buffer, { link: 0, level: level.value, timeMs, sequence, xM, yM, zM });
        draft.recording.startedAtMs ??= this.#stopwatch.startedAtMs;
      }
    }
    this.report.readings += heard;
    if (heard > 0) return;
    found.links[0] ??= recordings.link(
      ...found.context(isWide ? this.#rules.columns[indexes[0]!]!.label : ''),
    );
    if (!isWide && lastCell.trim() === '') this.report.remark('no-level', line);
  }

  readonly #makeContext = (): { context: RowContext; links: LinkDraft[] } | null => {
    const context = contextOf(
      this.#row,
      this.#sheet,
      this.#drafts.layout,
      this.#levelIndexes.length > 1,
    );
    return context && { context, links: [] };
  };

  /** What is left of −57 or −104 when its end is missing is far stronger than the level before. */
  #isCut(cell: string): boolean {
    const [own, before] = [cell, this.#lastLevelCell].map((text) => Math.abs(parseFloat(text))) as [
      number,
      number,
    ];
    return (
      /^\s*[-−]$/.test(cell) ||
      (/^\s*[-−]?\d+$/.test(cell) && own <= before / CUT_FACTOR && before >= USUAL_LEVEL)
    );
  }

  #levelIn(cell: string): Level {
    let level = this.#levels.get(cell);
    if (level) return level;
    const { levelRule: rule, notHeardCodes: codes } = this.#rules;
    const number = this.#row.numberIfAny('rssi', bareLevel(cell));
    const value =
      typeof number === 'number' && !codes.includes(number) ? storedLevel(number, rule) : null;
    level = { value, fault: null, uses: 0 };
    if (number === undefined) level.fault = `rssi is ${quoted(cell.trim())}, not a number`;
    if (value !== null && !isPlausibleLevel(value - rule.offsetDb)) {
      level = {
        value: null,
        fault: `rssi is ${number}, and a level in dBm lies between −150 and 0`,
        uses: 0,
      };
    }
    if (this.#levels.size < MAX_CACHED_LEVELS) this.#levels.set(cell, level);
    return level;
  }

  /** Null where there is none, and undefined where it cannot be read. */
  #timeMs(): number | null | undefined {
    const row = this.#row;
    const cell = row.cell('time');
    const isMoment = cell.includes(':') || isCompactTimestamp(cell);
    const timeS = isMoment ? undefined : row.numberIfAny('time', cell);
    if (timeS === undefined) {
      const date = row.cell('date');
      const hasOwnDate = date === '' || /\d[-/.]\d+[-/.]\d/.test(cell);
      return (
        this.#stopwatch.read(hasOwnDate ? cell : `${date.replace(/T00:00:00.*/, '')} ${cell}`) ??
        undefined
      );
    }
    if (timeS === null || Math.abs(timeS) > MAX_TIME_S) return timeS && undefined;
    if (!this.#isInDays) return Math.round(timeS * 1e6) / 1e3;
    const timeMs = Math.round(timeS * 1000);
    return timeMs - (this.#firstDayMs ??= 1000 * Math.floor(timeMs / 1000));
  }
}
