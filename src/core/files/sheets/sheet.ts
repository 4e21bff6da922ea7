// Every kind of file is opened as one or more sheets: rows of text cells, with or without a header.
// All that follows, from the preview to the campaign, is the same for every kind.
import type { Problem } from '../../common/outcome';
import type { ProblemKind } from '../../common/problem-kinds';
import type { Endpoints, Packet } from '../../field/decoding/protocol';
import type { LevelRule } from '../tables/level-rule';
import type { SheetRow } from '../text/csv';

export interface Sheet {
  /** What kind of file it is, in words. */
  format: string;
  /** Its name within a file that has several. */
  part?: string;
  /** Whether its rows are packets that a board reported, and not a table that someone laid out. */
  isCapture: boolean;
  header: string[] | null;
  /** The row of units below the header. */
  units?: string[];
  /** What the format itself says of its levels. */
  levels?: LevelRule | 'may be raw';
  /** Why it gives no readings. */
  problem?: Problem;
  /** Warnings from opening it. */
  notes?: Problem[];
  /** The first lines of a log, from which the user can teach a pattern. */
  lines?: string[];
  /** The rows below the header, in batches. */
  rows(): AsyncIterable<SheetRow[]>;
}

const BATCH_ROWS = 5000;

export const CAPTURE_HEADER = ['time', 'sender', 'receiver', 'sequence', 'rssi'];

export function packetRow(
  line: number,
  time: string,
  packet: Endpoints & Pick<Packet, 'sequence' | 'level'>,
): SheetRow {
  const { sender, receiver, sequence, level } = packet;
  return { line, cells: [time, sender, receiver, String(sequence ?? ''), String(level)] };
}

export function rowsFromMemory(rows: SheetRow[]): Sheet['rows'] {
  return async function* () {
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      yield rows.slice(start, start + BATCH_ROWS);
    }
  };
}

export function unreadableSheet(format: string, kind: ProblemKind, message: string): Sheet {
  return {
    format,
    isCapture: false,
    header: null,
    problem: { kind, message },
    rows: async function* () {},
  };
}
