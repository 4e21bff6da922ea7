// Every kind of file is opened as one or more sheets: rows of text cells, with or without a header.
// All that follows, from the preview to the campaign, is the same for every kind.
import type { Problem } from '../../common/outcome';
import type { Endpoints, Packet } from '../../field/decoding/protocol';
import type { LevelRule } from '../tables/level-rule';
import type { SheetRow } from '../text/csv';
import type { Layout } from './layout';

export interface Sheet {
  /** What kind of file it is, in words. */
  format: string;
  /** Its name within a file that has several: that of its worksheet, its list or its section. */
  part?: string;
  /** Whether its rows are packets that a board reported, and not a table that someone laid out. */
  isCapture: boolean;
  header: string[] | null;
  /** The row of units below the header. */
  units?: string[];
  /** What the format itself says of its levels. */
  levels?: LevelRule | 'may be raw';
  /** Why it gives no readings as it is laid out. */
  problem?: Problem;
  /** Warnings from opening it. */
  notes?: Problem[];
  /** As it was detected or chosen. Absent where the format leaves no choice. */
  layout?: Layout;
  /** The first lines of its file or worksheet, blank ones too, to choose a layout from. */
  lines?: string[];
  /** The text file or the worksheet that it was cut from. Sections of one share it. */
  whole?: Whole;
  /**
   * Every line, record or packet but the header, in batches. One that is no data, such as a title,
   * has a `skipReason`.
   */
  rows(): AsyncIterable<SheetRow[]>;
}

/** What can be cut into sheets in more than one way. */
export interface Whole {
  /** A worksheet's name, in a workbook that has several. */
  part?: string;
  cut(layout: Layout): Promise<Sheet[]>;
}

export const BATCH_ROWS = 5000;
const MAX_SHOWN_LINES = 200;
export const MAX_SHOWN_CHARACTERS = 400;

export const CAPTURE_HEADER = ['time', 'sender', 'receiver', 'sequence', 'rssi'];

export function packetRow(
  line: number,
  time: string,
  packet: Endpoints & Pick<Packet, 'sequence' | 'level'>,
): SheetRow {
  const { sender, receiver, sequence, level } = packet;
  return { line, cells: [time, sender, receiver, String(sequence ?? ''), String(level)] };
}

/** A row that gives no reading, although the user may think that it does. */
export function skippedRow(line: number, skipReason: string): SheetRow {
  return { line, cells: [], skipReason };
}

/** A row that nobody takes for a reading, so that it is counted but raises no warning. */
export function passedOverRow(line: number, skipReason: string): SheetRow {
  return { line, cells: [], skipReason, isExpected: true };
}

export function rowsFromMemory(rows: SheetRow[]): Sheet['rows'] {
  return async function* () {
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      yield rows.slice(start, start + BATCH_ROWS);
    }
  };
}

/** Gives the sheets that `cut` detects, each of which can have them all cut again. */
export function cutIntoSheets({ part, cut }: Whole, allLines: string[]): Promise<Sheet[]> {
  const lines = allLines
    .slice(0, MAX_SHOWN_LINES)
    .map((line) => line.slice(0, MAX_SHOWN_CHARACTERS));
  const whole: Whole = {
    part,
    async cut(layout) {
      const sheets = await cut(layout);
      return sheets.map((sheet) => ({ layout, ...sheet, lines, whole }));
    },
  };
  return whole.cut({});
}
