// Reads one sheet's rows into a campaign's drafts, and reports every row that it cannot use.
// It runs for each of millions of rows, so whatever rows share is parsed once and cached.
import type { ChunkBuffer } from '../chunk-buffer';
import { type SheetRow, isBlank } from '../text/csv';
import type { DecimalMark } from '../text/numbers';
import { CellCache } from './cell-cache';
import { type ColumnMapping, indexesOf, isWideTable, levelColumns } from './columns';
import type { LayoutDraft } from './layout-draft';
import { readAnchorRow, readPointRow } from './layout-rows';
import { LevelParser, isTruncatedLevel } from './level-parser';
import type { LevelRule } from './level-rule';
import type { LinkDraft, RecordingsDraft } from './recordings-draft';
import {
  type RowContext,
  type SheetContext,
  contextColumnIndexes,
  parseRowContext,
  resolveLink,
} from './row-context';
import { RowParser, quoted } from './row-parser';
import { SheetReport } from './sheet-report';
import { TimeParser } from './time-parser';

/** How a sheet's cells are to be read. */
export interface SheetRules {
  holds: 'levels' | 'anchors' | 'points';
  columns: ColumnMapping[];
  decimalMark: DecimalMark | null;
  levelRule: LevelRule;
  /** The values that mean "not heard". */
  notHeardCodes: number[];
  /** Whether 03/04 is the third of April. */
  dayFirst: boolean;
}

/** What all the sheets of one campaign are read into. */
export interface Drafts {
  layout: LayoutDraft;
  recordings: RecordingsDraft;
  buffer: ChunkBuffer;
}

interface CachedContext {
  context: RowContext;
  /** For each column of levels, its link, once a row has needed it. */
  links: LinkDraft[];
}

const NO_POSITION = { xM: null, yM: null, zM: null };

export class SheetReader {
  readonly report = new SheetReport();
  readonly #rules: SheetRules;
  readonly #sheet: SheetContext;
  readonly #drafts: Drafts;
  readonly #isWide: boolean;
  /** The indexes of the columns of levels. */
  readonly #levelIndexes: number[];
  readonly #row: RowParser;
  readonly #levels: LevelParser;
  readonly #times: TimeParser;
  readonly #contexts: CellCache<CachedContext>;
  /** The last level cell of the latest row. */
  #lastLevelCell = '';

  constructor(rules: SheetRules, sheet: SheetContext, drafts: Drafts) {
    const { columns } = rules;
    this.#rules = rules;
    this.#sheet = sheet;
    this.#drafts = drafts;
    this.#isWide = isWideTable(columns);
    this.#levelIndexes = indexesOf(columns, 'rssi');
    this.#row = new RowParser(columns, rules.decimalMark);
    this.#levels = new LevelParser(this.#row, rules.levelRule, rules.notHeardCodes);
    this.#times = new TimeParser(columns, rules.dayFirst);
    this.#contexts = new CellCache(contextColumnIndexes(columns, sheet.isTrack));

    // Anchors keep the order of their columns, whichever is heard first.
    if (sheet.kind === 'positioning' && this.#isWide && !this.#row.has('anchor')) {
      for (const { label } of levelColumns(columns)) {
        if (label !== '') drafts.layout.findOrAddAnchor(label);
      }
    }
  }

  /** How often each level in dBm was read. */
  get levelHistogram(): Map<number, number> {
    return this.#levels.histogram;
  }

  read(sheetRow: SheetRow): void {
    const { cells, line } = sheetRow;
    if (sheetRow.skipReason) {
      if (!sheetRow.isExpected) this.report.skip(line, sheetRow.skipReason);
      return;
    }
    // The first cell settles it for nearly every row, and is quicker to test than all of them.
    if (!cells[0]?.trim() && isBlank(sheetRow)) return;

    const row = this.#row;
    const { holds } = this.#rules;
    row.startRow(cells);
    if (this.#hasExtraCells(cells)) row.reject('it has more cells than the header');
    else if (holds === 'levels') this.#readLevelRow(sheetRow);
    else if (holds === 'anchors') readAnchorRow(row, this.#drafts.layout);
    else readPointRow(row, this.#drafts.layout);

    if (row.skipReason) this.report.skip(line, row.skipReason);
    else this.report.keptRows += 1;
  }

  /** Decimal commas in a file of commas add cells, and shift the later ones into wrong columns. */
  #hasExtraCells(cells: string[]): boolean {
    const width = this.#rules.columns.length;
    return cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '');
  }

  /** Rejects a row none of whose levels can be read. A wide row is kept if any of them can. */
  #checkLevelCells({ cells, lacksLineEnd }: SheetRow): void {
    const indexes = this.#levelIndexes;
    if (cells.length <= indexes[0]!) {
      this.#row.reject('it ends before its level');
      return;
    }
    const lastCell = cells[Math.min(indexes.at(-1)!, cells.length - 1)]!;
    if (lacksLineEnd && isTruncatedLevel(lastCell, this.#lastLevelCell)) {
      this.#row.reject('the file ends in the middle of it');
      return;
    }
    this.#lastLevelCell = lastCell;
    for (let ordinal = 0; ordinal < indexes.length; ordinal++) {
      const cell = cells[indexes[ordinal]!];
      if (cell !== undefined && !this.#levels.parse(cell).error) return;
    }
    this.#row.reject(this.#levels.parse(cells[indexes[0]!]!).error!);
  }

  #readLevelRow(sheetRow: SheetRow): void {
    const { cells, line } = sheetRow;
    const row = this.#row;
    const { isTrack, offsetDb } = this.#sheet;
    this.#checkLevelCells(sheetRow);
    if (row.skipReason) return;

    const packets = row.wholeNumber('samples');
    const sequence = row.wholeNumber('sequence');
    const timeMs = this.#times.parseMs(row);
    if (packets === 0 && this.#levels.parse(this.#lastLevelCell).value !== null) {
      row.reject('it is the mean of no packets');
    }
    if (isTrack && timeMs === null) row.reject('it has no time');
    if (isTrack && timeMs === undefined) row.reject(`${quoted(row.text('time'))} is no time`);
    const { xM, yM, zM } = isTrack ? row.position() : NO_POSITION;
    if (row.skipReason) return;

    const cached = this.#contexts.get(cells, this.#parseContext);
    if (!cached) return;
    if (timeMs === undefined) this.report.warn('unreadable-time', line);

    let heardCount = 0;
    for (let ordinal = 0; ordinal < this.#levelIndexes.length; ordinal++) {
      const level = this.#levels.parse(cells[this.#levelIndexes[ordinal]!] ?? '');
      if (level.error) this.#skipCell(line, ordinal, level.error);
      if (level.value === null) continue;
      level.readings += 1;
      heardCount += 1;
      this.report.sumDbm += level.value - offsetDb;
      if (packets !== null && !isTrack) {
        const { link } = this.#findLink(cached.context, ordinal, packets);
        link.summaries.push({ packets, meanLevel: level.value });
      } else {
        const draft = this.#cachedLink(cached, ordinal);
        draft.add(this.#drafts.buffer, {
          link: 0,
          level: level.value,
          timeMs,
          sequence,
          xM,
          yM,
          zM,
        });
        draft.recording.startedAtMs ??= this.#times.startedAtMs;
      }
    }
    this.report.readings += heardCount;
    if (heardCount > 0) return;

    // A point at which nothing was heard is a result too, so it gets a link with no readings.
    this.#cachedLink(cached, 0);
    if (!this.#isWide && this.#lastLevelCell.trim() === '') this.report.warn('no-level', line);
  }

  /** A field and not a method, so that passing it to the cache makes no closure for each row. */
  readonly #parseContext = (): CachedContext | null => {
    const context = parseRowContext(this.#row, this.#sheet, this.#isWide);
    return context && { context, links: [] };
  };

  /** An ordinal counts only the columns of levels. */
  #labelOf(ordinal: number): string {
    return this.#isWide ? this.#rules.columns[this.#levelIndexes[ordinal]!]!.label : '';
  }

  #findLink(context: RowContext, ordinal: number, summaryPackets: number | null): LinkDraft {
    const { layout, recordings } = this.#drafts;
    const address = resolveLink(context, this.#labelOf(ordinal), this.#sheet, layout);
    return recordings.findOrAddLink(address, summaryPackets);
  }

  #cachedLink({ context, links }: CachedContext, ordinal: number): LinkDraft {
    links[ordinal] ??= this.#findLink(context, ordinal, null);
    return links[ordinal];
  }

  #skipCell(line: number, ordinal: number, error: string): void {
    const label = this.#labelOf(ordinal);
    const where = label === '' ? '' : `, under ${label}`;
    this.report.skip(line, `${error} (only that cell${where})`);
  }
}
