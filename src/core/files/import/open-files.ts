// The first step of an import: tells each file's format by its content, and opens it as a campaign
// file or as sheets.
import type { Problem } from '../../common/outcome';
import { type OpenArchive, openArchive } from '../archive/archive';
import { type OpenBackup, openBackup } from '../archive/open-backup';
import { isZip, readZip } from '../archive/zip';
import {
  type InputFile,
  MAX_FILE_BYTES,
  ProblemError,
  catchProblem,
  withoutExtension,
  damagedFileError,
} from '../file';
import { openBinaryCapture } from '../sheets/binary-capture';
import { openPcap } from '../sheets/pcap';
import { type Sheet, unreadableSheet } from '../sheets/sheet';
import { openText } from '../sheets/text-file';
import { markTotalRows } from '../sheets/totals';
import { openWorkbook } from '../sheets/workbook';
import type { SheetRow } from '../text/csv';
import type { ImportChoices } from './choices';
import { originOfFile } from './file-origin';
import { findOutgrownFiles } from './outgrown-files';
import type { SheetSource } from './sheet-source';
import { unpackZip } from './unpack-zip';

export interface ArchiveSource extends OpenArchive {
  name: string;
  size: number;
  /** Whether the others are restored if it turns out to be damaged. */
  isInBackup: boolean;
}

export interface OpenFiles {
  /** The campaign files. */
  archives: ArchiveSource[];
  sources: SheetSource[];
  warnings: Problem[];
}

/** The binary formats, the most distinctive first. Any other file is read as text. */
const BINARY_FORMATS = [openPcap, openBinaryCapture];
const OLD_EXCEL_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
/** What is often found in a folder beside the data. */
const NOT_DATA =
  /^(readme|leia-?me|licen[cs]e|thumbs\.db|desktop\.ini|~\$)|\.(md|pdf|png|jpe?g|svg|docx?|html?|py|m|ino|c|h|cpp|ipynb)$/i;

const MAX_FILES = 5000;
/** Files that come together share this budget for their samples, down to the minimums below. */
const TOTAL_SAMPLE_CELLS = 120_000;
const MIN_SAMPLE_CELLS = 3000;
const MIN_SAMPLE_ROWS = 50;
/** A narrower row counts as this wide, which limits the rows in a sample too. */
const MIN_ROW_CELLS = 4;

/** Natural order, so that `2m` comes before `10m`. */
function comparePaths(a: InputFile, b: InputFile): number {
  const pathOf = ({ folder, name }: InputFile): string => `${folder}/${withoutExtension(name)}`;
  return pathOf(a).localeCompare(pathOf(b), 'en', { numeric: true });
}

async function openUnzipped(
  file: InputFile,
  key: string,
  choices: ImportChoices,
): Promise<Sheet[]> {
  if (/\.baliza$/i.test(file.name)) {
    const cause = file.size === 0 ? 'it is empty' : 'it does not start as a zip does';
    throw damagedFileError(file, cause);
  }
  const start = await file.read(0, OLD_EXCEL_SIGNATURE.length);
  if (OLD_EXCEL_SIGNATURE.every((byte, index) => start[index] === byte)) {
    const message = `${file.name} is in Excel’s old format, or has a password. Save it as .xlsx or CSV.`;
    return [unreadableSheet('Old Excel workbook', 'unrecognised-file', message)];
  }
  for (const open of BINARY_FORMATS) {
    const sheet = await open(file);
    if (sheet) return [sheet];
  }
  return openText(file, { remembered: choices.rememberedPatterns, chosen: choices.patterns[key] });
}

async function readSample(
  sheet: Sheet,
  maxCells: number,
): Promise<Pick<SheetSource, 'sample' | 'isWhole'>> {
  const sample: SheetRow[] = [];
  let cellCount = 0;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      cellCount += Math.max(MIN_ROW_CELLS, row.cells.length);
      if (cellCount > maxCells && sample.length >= MIN_SAMPLE_ROWS) {
        return { sample, isWhole: false };
      }
      sample.push(row);
    }
  }
  return { sample: markTotalRows(sample, sheet.header), isWhole: true };
}

class FileOpener implements OpenFiles {
  readonly archives: ArchiveSource[] = [];
  readonly sources: SheetSource[] = [];
  readonly warnings: Problem[] = [];
  readonly #choices: ImportChoices;
  readonly #filesByOrigin = new Map<string, InputFile>();
  #openedCount = 0;

  constructor(choices: ImportChoices) {
    this.#choices = choices;
  }

  async openAll(files: InputFile[], isInZip: boolean): Promise<void> {
    if (files.length + this.#openedCount > MAX_FILES) {
      const message = `Baliza imports up to ${MAX_FILES} files at once. Import them in parts.`;
      throw new ProblemError('too-large', message);
    }
    const sampleCells = Math.max(MIN_SAMPLE_CELLS, TOTAL_SAMPLE_CELLS / files.length);
    const laterStages = await findOutgrownFiles(files.filter(({ name }) => !NOT_DATA.test(name)));
    for (const file of files.toSorted(comparePaths)) {
      if (file.size > MAX_FILE_BYTES) {
        const message = `${file.name} is over ${MAX_FILE_BYTES / 1e9} GB, which is more than Baliza imports. Split it.`;
        throw new ProblemError('too-large', message);
      }
      // A file that comes alone is meant, whatever its name.
      if (files.length > 1 && NOT_DATA.test(file.name)) {
        const message = `${file.name} is no file of readings, and is left out.`;
        this.warnings.push({ kind: 'unrecognised-file', message });
        continue;
      }
      const laterStage = laterStages.get(file);
      if (laterStage) {
        const message = `${file.name} is the first part of ${laterStage.name}, and is left out.`;
        this.warnings.push({ kind: 'repeated-file', message });
        continue;
      }
      const origin = await this.#claimOrigin(file);
      if (origin) await this.#open(file, origin, sampleCells, isInZip);
    }
  }

  /** Null for a duplicate of an earlier file. */
  async #claimOrigin(file: InputFile): Promise<string | null> {
    const origin = await originOfFile(file);
    const earlier = file.size > 0 ? this.#filesByOrigin.get(origin) : undefined;
    if (earlier) {
      const message = `${file.name} is the same file as ${earlier.name}, and is left out.`;
      this.warnings.push({ kind: 'repeated-file', message });
      return null;
    }
    this.#filesByOrigin.set(origin, file);
    return origin;
  }

  /** Opens every campaign that is sound, and warns of each of the others. */
  async #openBackup({ members, warnings }: OpenBackup): Promise<void> {
    this.warnings.push(...warnings);
    for (const member of members) {
      const opened = await catchProblem(async () => openArchive(member, await readZip(member)));
      const { name, size } = member;
      if (opened.ok && opened.value) {
        this.archives.push({ ...opened.value, name, size, isInBackup: true });
        continue;
      }
      const { kind, message } = opened.ok
        ? damagedFileError(member, 'its campaign.json is missing')
        : opened.problem;
      this.warnings.push({ kind, message });
    }
  }

  async #open(
    file: InputFile,
    origin: string,
    sampleCells: number,
    isInZip: boolean,
  ): Promise<void> {
    const { name, folder } = file;
    this.#openedCount += 1;
    const key = `${this.#openedCount} ${name}`;
    const sheets = (await isZip(file))
      ? await this.#openZip(file, isInZip)
      : await openUnzipped(file, key, this.#choices);
    for (const [index, sheet] of sheets.entries()) {
      const { part } = sheet;
      const names =
        part === undefined
          ? { key, name, stem: withoutExtension(name), origin }
          : {
              key: `${key} ${index}`,
              name: `${name} (${part})`,
              stem: part,
              origin: `${origin}.${index}`,
            };
      this.sources.push({
        ...names,
        folder,
        file,
        sheet,
        ...(await readSample(sheet, sampleCells)),
      });
    }
  }

  /**
   * A zip is a backup, a campaign file, a workbook or a folder of files. Only a workbook has sheets of its
   * own to return: the others are added to the lists here.
   */
  async #openZip(file: InputFile, isInZip: boolean): Promise<Sheet[]> {
    const { name, size } = file;
    const backup = isInZip ? null : await openBackup(file);
    if (backup) {
      await this.#openBackup(backup);
      return [];
    }
    const entries = await readZip(file);
    const archive = await openArchive(file, entries);
    if (archive) {
      this.archives.push({ ...archive, name, size, isInBackup: false });
      return [];
    }
    if (entries.some((entry) => entry.name === 'xl/workbook.xml')) {
      return openWorkbook(file, entries);
    }
    if (isInZip || /\.(baliza|ods|numbers)$/i.test(name)) {
      const message = `${name} holds no campaign.json and is no Excel workbook. Unpack it, or save it as .xlsx or CSV.`;
      return [unreadableSheet('Zip', 'unrecognised-file', message)];
    }
    await this.openAll(await unpackZip(file, entries), true);
    return [];
  }
}

export async function openFiles(files: InputFile[], choices: ImportChoices): Promise<OpenFiles> {
  const opener = new FileOpener(choices);
  await opener.openAll(files, false);
  return opener;
}
