// Reads the rows of a table of levels. It runs for each of millions of rows, so whatever rows share
// is parsed once and cached.
import { getOrAdd } from '../../common/collections';
import type { ChunkBuffer } from '../chunk-buffer';
import type { TableRules } from './reading-rules';
import type { SheetRow } from '../text/csv';
import { CellCache } from './cell-cache';
import { indexesOf, isOwnExport } from './columns';
import type { LayoutDraft } from './layout-draft';
import { LevelParser, isTruncatedLevel } from './level-parser';
import { resolveLink } from './link-address';
import type { LinkDraft } from './link-draft';
import type { RecordingsDraft } from './recordings-draft';
import {
  type RowContext,
  type SheetContext,
  NO_POSITION,
  contextColumnIndexes,
  parseRowContext,
} from './row-context';
import { type RowParser, quoted } from './row-parser';
import type { SheetReport } from './sheet-report';
import { TimeParser } from './time-parser';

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

export class LevelRows {
  readonly levels: LevelParser;
  readonly #row: RowParser;
  readonly #rules: TableRules;
  readonly #sheet: SheetContext;
  readonly #drafts: Drafts;
  readonly #report: SheetReport;
  /** The indexes of the columns of levels. An ordinal counts only these. */
  readonly #levelIndexes: number[];
  /** Whether each row is a scan of several anchors at a point, as in a table of fingerprints. */
  readonly #areRowsScans: boolean;
  readonly #expectsDistances: boolean;
  readonly #times: TimeParser;
  readonly #contexts: CellCache<CachedContext>;
  readonly #scanNumbers = new Map<string, number>();
  /** The last level cell of the latest row. */
  #lastLevelCell = '';

  constructor(
    row: RowParser,
    rules: TableRules,
    sheet: SheetContext,
    drafts: Drafts,
    report: SheetReport,
  ) {
    const { columns, isTrack } = rules;
    this.levels = new LevelParser(row, rules.levelRule, rules.notHeardCodes);
    this.#row = row;
    this.#rules = rules;
    this.#sheet = sheet;
    this.#drafts = drafts;
    this.#report = report;
    this.#levelIndexes = indexesOf(columns, 'rssi');
    this.#expectsDistances =
      sheet.kind === 'ranging' &&
      sheet.distanceM === null &&
      (row.has('distance') || row.has('latitude')) &&
      !isOwnExport(columns);
    this.#times = new TimeParser(columns, rules.dayFirst);
    this.#contexts = new CellCache(contextColumnIndexes(columns, isTrack));

    const hasAnchorColumns = sheet.kind === 'positioning' && row.isWide && !row.has('anchor');
    const labels = this.#levelIndexes.map((index) => columns[index]!.label).filter(Boolean);
    this.#areRowsScans = hasAnchorColumns && labels.length > 1 && !isTrack;
    // Anchors keep the order of their columns, whichever is heard first.
    if (hasAnchorColumns) for (const label of labels) drafts.layout.findOrAddAnchor(label);
  }

  read(sheetRow: SheetRow): void {
    const { cells, line } = sheetRow;
    const row = this.#row;
    const { isTrack } = this.#rules;
    this.#checkLevelCells(sheetRow);
    if (row.skipReason) return;

    const timeMs = this.#times.parseMs(row);
    if (isTrack && timeMs === null) row.reject('it has no time');
    if (isTrack && timeMs === undefined) row.reject(`${quoted(row.text('time'))} is no time`);
    const { xM, yM, zM } = isTrack ? row.position() : NO_POSITION;
    const cached = row.skipReason ? null : this.#contextOf(cells);
    if (!cached) return;
    const packets = row.optionalWholeNumber('samples');
    const sequence = row.optionalWholeNumber('sequence');
    if (packets === 0 && this.levels.parse(this.#lastLevelCell).value !== null) {
      row.reject('it is the mean of no packets');
      return;
    }
    if (timeMs === undefined) this.#report.remark('unreadable-time', line);
    if (this.#expectsDistances && cached.context.distanceM === null) {
      this.#report.remark('no-distance', line);
    }

    const scan = this.#scanNumber();
    let isHeard = false;
    for (let ordinal = 0; ordinal < this.#levelIndexes.length; ordinal++) {
      const level = this.levels.parse(cells[this.#levelIndexes[ordinal]!] ?? '');
      if (level.error) row.unreadCell ??= `${level.error}, under ${this.#labelOf(ordinal)}`;
      if (level.value === null) continue;
      level.readings += 1;
      isHeard = true;
      if (packets !== null && !isTrack) {
        const { link } = this.#findLink(cached.context, ordinal, packets);
        link.summaries.push({ packets, meanLevel: level.value });
      } else {
        const draft = this.#cachedLink(cached, ordinal);
        const reading = { link: 0, level: level.value, timeMs, sequence, xM, yM, zM, scan };
        draft.add(this.#drafts.buffer, reading);
        draft.recording.startedAtMs ??= this.#times.startedAtMs;
      }
    }
    if (isHeard) return;

    // A point at which nothing was heard is a result too, so it gets a link with no readings.
    this.#cachedLink(cached, 0);
    if (!this.#row.isWide && this.#lastLevelCell.trim() === '') {
      this.#report.remark('no-level', line);
    }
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
      if (cell !== undefined && !this.levels.parse(cell).error) return;
    }
    this.#row.reject(this.levels.parse(cells[indexes[0]!]!).error!);
  }

  /** A field and not a method, so that passing it to the cache makes no closure for each row. */
  readonly #parseContext = (): CachedContext | null => {
    const context = parseRowContext(this.#row, this.#sheet, this.#rules);
    return context && { context, links: [] };
  };

  #contextOf(cells: string[]): CachedContext | null {
    const cached = this.#contexts.get(cells, this.#parseContext);
    if (!cached) return null;
    const { context } = cached;
    this.#row.unreadCell ??= context.unreadCell;
    if (!this.#areRowsScans || context.role !== 'test' || context.pointName !== '') return cached;
    // Published fingerprint sets score each test scan by itself. Its name gives away no position.
    const pointName = `${this.#sheet.stem} ${this.#report.usedRows + 1}`;
    return { context: { ...context, pointName }, links: [] };
  }

  /** A scan keeps its own number if it has one. Named scans are numbered as they come. */
  #scanNumber(): number | null {
    if (!this.#row.has('scan')) return this.#areRowsScans ? this.#report.usedRows + 1 : null;
    const name = this.#row.cell('scan').trim();
    if (name === '') return null;
    if (/^\d{1,15}$/.test(name)) return Number(name);
    return getOrAdd(this.#scanNumbers, name, () => this.#scanNumbers.size + 1);
  }

  #labelOf(ordinal: number): string {
    return this.#row.isWide ? this.#rules.columns[this.#levelIndexes[ordinal]!]!.label : '';
  }

  #findLink(context: RowContext, ordinal: number, summaryPackets: number | null): LinkDraft {
    const { layout, recordings } = this.#drafts;
    const address = resolveLink(context, this.#labelOf(ordinal), this.#sheet, layout);
    return recordings.findOrAddLink(address, this.#times, summaryPackets);
  }

  #cachedLink({ context, links }: CachedContext, ordinal: number): LinkDraft {
    links[ordinal] ??= this.#findLink(context, ordinal, null);
    return links[ordinal];
  }
}
