// What an import reports, before it is run and after: plain data that a worker can send to the page.
import type { Campaign } from '../../campaign/campaign';
import type { Difference } from '../../campaign/merging/differences';
import type { Problem } from '../../common/outcome';
import type { ProblemKind } from '../../common/problem-kinds';
import type { TableContent } from '../tables/columns';
import type { UnusedRows } from '../tables/sheet-report';
import type { RecipeChange, TagChoice } from './recipe';
import type { Layout } from '../sheets/layout';
import type { SheetRules, TableRules } from '../tables/reading-rules';

/** It is applied with `withChange`. */
export interface Answer {
  label: string;
  change: RecipeChange;
}

/** What one rule of inference saw, and what it made of that. */
export interface Finding {
  /** One or two sentences for the user. */
  message: string;
  /** Set where the user may not expect it, which makes it a warning too. */
  kind: ProblemKind | null;
  /** The other ways to read it that are likely enough to offer. */
  answers: Answer[];
}

/** Nothing is imported until it is answered, or its files are left out. */
export interface Question extends Problem {
  /** The likeliest first. */
  answers: Answer[];
}

/** The account of one file, worksheet or list. Blank rows are not counted. */
export interface SheetAccount {
  /** Its key in `Recipe.sheets`. */
  key: string;
  name: string;
  folder: string;
  /** Why nothing of it is imported; null if something is. */
  unusedReason: string | null;
  /** `rows` is `usedRows` and the counts of `unusedRows` together. */
  rows: number;
  usedRows: number;
  unusedRows: UnusedRows[];
  /** The levels that it gave. A mean of many packets counts as one. */
  readings: number;
  /** Over the packets that are analysed. */
  meanDbm: number | null;
  /** About rows that were kept although a cell of theirs could not be read. */
  remarks: Problem[];
}

export interface ColumnAccount {
  /** As the file has it; empty where there is no header. */
  heading: string;
  /** Null for a column that is used. `TableView.rules.columns` says as what. */
  unusedReason: string | null;
  /** Its commonest cells, to filter the rows by. Empty for a column of levels. */
  values: string[];
}

export interface SheetView extends SheetAccount {
  rules: SheetRules;
}

/** The sheets of one shape, which are read in one way and corrected together. */
export interface TableView {
  /** Its key in `Recipe.tables`. It comes from the header as detected, so corrections keep it. */
  shape: string;
  format: string;
  isCapture: boolean;
  holds: TableContent;
  /** How it is cut into cells; null where that cannot be chosen, as in a pcap. */
  layout: Layout | null;
  /** The first lines of its first file, to choose a header or to teach a pattern from. */
  lines: string[];
  firstRows: { line: number; cells: string[] }[];
  rules: TableRules;
  columns: ColumnAccount[];
  /** Whether the rows have what a track needs, so that the user may choose. */
  mayBeTrack: boolean;
  /** Whether its sheets' distances come from their names or from the user. */
  takesDistances: boolean;
  findings: Finding[];
  question: Question | null;
  /** Why its sheets cannot be read as things stand. */
  problem: Problem | null;
  sheets: SheetView[];
}

/** A file that was not opened as a sheet or a campaign. */
export interface UnusedFile {
  /** Its path, as in a sheet's key. */
  name: string;
  kind: ProblemKind;
  /** A whole sentence that names the file. */
  reason: string;
  /** False for a file that may hold readings but cannot be opened. */
  isExpected: boolean;
}

export interface CampaignView {
  id: string;
  name: string;
  kind: Campaign['kind'];
  anchors: number;
  points: number;
  floors: number;
  conditions: string[];
  /** These three count only what is added. */
  takes: number;
  tracks: number;
  readings: number;
  /** Whether it lacks the distances or the positions that the analysis needs. */
  needsPlaces: boolean;
}

/** A campaign file. */
export interface ArchiveView {
  name: string;
  campaignName: string;
  recordings: number;
  /** Whether a copy of its campaign is already stored. */
  isHere: boolean;
}

/** Every file is under `tables`, `archives` or `unusedFiles`, which together are the ledger. */
export interface Preview {
  tables: TableView[];
  archives: ArchiveView[];
  unusedFiles: UnusedFile[];
  campaigns: CampaignView[];
  /** The findings and the question that are about no one table. */
  findings: Finding[];
  question: Question | null;
  /** From opening, reading and merging. They do not repeat the findings. */
  warnings: Problem[];
  /** The senders that `Recipe.tag` chooses between, the likeliest first. Empty if there is one. */
  senders: string[];
  /** As it was chosen or inferred; null while that is open. */
  tag: TagChoice | null;
  /** What `Recipe.fixedRadio` is given in; null where these files have no use for it. */
  fixedRadioUnit: 'degrees' | 'metres' | null;
  /** The kind given to readings that could be of either; null if there are none. */
  openKind: Campaign['kind'] | null;
  /** Between the campaigns that are merged. */
  differences: Difference[];
  /** The stored campaigns that have some of these takes, or come from the same set-up. */
  related: { id: string; name: string; sharedTakes: number }[];
  /** Why there is nothing to import, or the first question to answer. */
  obstacle: Problem | null;
  /** Whether the figures are those of the samples, and not of the whole files. */
  isPartial: boolean;
}
