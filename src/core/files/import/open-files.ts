// Tells what each file is by its content, and opens it as a campaign or as sheets.
import CRC32 from 'crc-32';
import type { Problem } from '../../common/outcome';
import { toHex } from '../../field/decoding/bytes';
import { sum } from '../../maths/statistics';
import { type OpenArchive, openArchive } from '../archive/archive';
import { type ZipEntry, bytesOf, damagedFileError, isZip, readZip } from '../archive/zip';
import {
  type InputFile,
  MAX_FILE_BYTES,
  ProblemError,
  readInPieces,
  withoutExtension,
} from '../file';
import { openBinaryCapture } from '../sheets/binary-capture';
import { openPcap } from '../sheets/pcap';
import { type Sheet, unreadableSheet } from '../sheets/sheet';
import { openText } from '../sheets/text-file';
import { markTotalRows } from '../sheets/totals';
import { openWorkbook } from '../sheets/workbook';
import { lengthsInName } from '../tables/lengths';
import { type SheetRow, isBlank } from '../text/csv';
import type { ImportChoices } from './choices';

/** A file, or one worksheet of it. */
export interface SheetSource {
  key: string;
  /** For messages. */
  name: string;
  /** What its point or track is called, and where its distance is looked for. */
  stem: string;
  folder: string;
  /** The same for the same bytes at the same distance, under any name. */
  origin: string;
  sheet: Sheet;
  /** Its first rows, which the preview and every guess are made from. */
  sample: SheetRow[];
  isWhole: boolean;
}

export interface OpenFiles {
  archives: (OpenArchive & { name: string; size: number })[];
  sources: SheetSource[];
  warnings: Problem[];
}

/** The formats that bytes can be recognised as, the surest first. Any other file is read as text. */
const BINARY_FORMATS = [openPcap, openBinaryCapture];

const MAX_FILES = 5000;
const MAX_UNPACKED_BYTES = 3e8;
const [SAMPLE_CELLS, LEAST_SAMPLE_CELLS] = [120_000, 3000];
const HASHED_BYTES = 1 << 20;
const NOT_DATA =
  /^(readme|leia-?me|licen[cs]e|thumbs\.db|desktop\.ini|~\$)|\.(md|pdf|png|jpe?g|svg|docx?|html?|py|m|ino|c|h|cpp|ipynb)$/i;
const OLD_WORKBOOK = [0xd0, 0xcf, 0x11, 0xe0];

export function dataRows({ sample }: SheetSource): SheetRow[] {
  return sample.filter((row) => !row.fault && !isBlank(row));
}

/** For a message about several files that are alike. */
export function namesOf(sources: SheetSource[]): string {
  return sources[0]!.name + (sources.length > 1 ? ` and ${sources.length - 1} more like it` : '');
}

async function hashOf(file: InputFile, bytes: number): Promise<string> {
  let crc = CRC32.buf(await file.read(Math.max(0, file.size - 4096), file.size));
  for await (const piece of readInPieces(file, 0, Math.min(bytes, file.size)))
    crc = CRC32.buf(piece, crc);
  return `${file.size.toString(36)}.${toHex(crc >>> 0, 8)}`;
}

async function unpacked(zip: InputFile, all: ZipEntry[]): Promise<InputFile[]> {
  const entries = all.filter(({ name }) => !/\/$|(^|\/)(\.|__MACOSX)/.test(name));
  const inPlace = await Promise.all(
    entries.map((entry) => (/\.baliza$/.test(entry.name) ? entry.inPlace() : null)),
  );
  if (sum(entries.map(({ size }, at) => (inPlace[at] ? 0 : size))) > MAX_UNPACKED_BYTES) {
    const message = `${zip.name} expands to over ${MAX_UNPACKED_BYTES / 1e6} MB. Unpack it, and import its files.`;
    throw new ProblemError('too-large', message);
  }
  const files: InputFile[] = [];
  for (const [at, entry] of entries.entries()) {
    const [name, folder = ''] = entry.name.split('/').reverse();
    const bytes = inPlace[at] ? null : await bytesOf(entry);
    const content = inPlace[at] ?? {
      size: entry.size,
      read: async (from: number, to: number) => bytes!.subarray(from, to),
    };
    files.push({ ...content, name: name!, folder });
  }
  return files;
}

async function sheetsOf(file: InputFile, key: string, choices: ImportChoices): Promise<Sheet[]> {
  const start = await file.read(0, 4);
  if (OLD_WORKBOOK.every((byte, at) => start[at] === byte)) {
    const message = `${file.name} is in Excel’s old format, or has a password. Save it as .xlsx or CSV.`;
    return [unreadableSheet('Old Excel workbook', 'unrecognised-file', message)];
  }
  for (const open of BINARY_FORMATS) {
    const sheet = await open(file);
    if (sheet) return [sheet];
  }
  return openText(file, { remembered: choices.rememberedPatterns, chosen: choices.patterns[key] });
}

async function sampleOf(
  sheet: Sheet,
  mostCells: number,
): Promise<Pick<SheetSource, 'sample' | 'isWhole'>> {
  const sample: SheetRow[] = [];
  let cells = 0;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      if ((cells += Math.max(4, row.cells.length)) > mostCells && sample.length >= 50)
        return { sample, isWhole: false };
      sample.push(row);
    }
  }
  return { sample: markTotalRows(sample, sheet.header), isWhole: true };
}

class Opener implements OpenFiles {
  readonly archives: OpenFiles['archives'] = [];
  readonly sources: SheetSource[] = [];
  readonly warnings: Problem[] = [];
  readonly #choices: ImportChoices;
  readonly #byOrigin = new Map<string, InputFile>();
  #count = 0;

  constructor(choices: ImportChoices) {
    this.#choices = choices;
  }

  async openAll(files: InputFile[], isInZip: boolean): Promise<void> {
    if (files.length + this.#count > MAX_FILES) {
      throw new ProblemError(
        'too-large',
        `Baliza imports up to ${MAX_FILES} files at once. Import them in parts.`,
      );
    }
    const pathOf = ({ folder, name }: InputFile): string => `${folder}/${withoutExtension(name)}`;
    for (const file of files.toSorted((a, b) =>
      pathOf(a).localeCompare(pathOf(b), 'en', { numeric: true }),
    )) {
      if (file.size > MAX_FILE_BYTES) {
        throw new ProblemError(
          'too-large',
          `${file.name} is over ${MAX_FILE_BYTES / 1e9} GB, which is more than Baliza imports. Split it.`,
        );
      }
      const isBeside = files.length > 1 && NOT_DATA.test(file.name);
      const origin = isBeside ? null : await this.#originOf(file);
      if (isBeside)
        this.warnings.push({
          kind: 'unrecognised-file',
          message: `${file.name} is no file of readings, and is left out.`,
        });
      if (origin)
        await this.#open(
          file,
          origin,
          Math.max(LEAST_SAMPLE_CELLS, SAMPLE_CELLS / files.length),
          isInZip,
        );
    }
  }

  /** Null for a file that has been opened already. */
  async #originOf(file: InputFile): Promise<string | null> {
    const context = JSON.stringify([
      lengthsInName(withoutExtension(file.name)),
      lengthsInName(file.folder),
    ]);
    let origin = `${await hashOf(file, HASHED_BYTES)}.${toHex(CRC32.str(context) >>> 0, 8)}`;
    const twin = file.size > 0 ? this.#byOrigin.get(origin) : undefined;
    if (twin && (await hashOf(twin, Infinity)) === (await hashOf(file, Infinity))) {
      this.warnings.push({
        kind: 'repeated-file',
        message: `${file.name} is the same file as ${twin.name}, and is left out.`,
      });
      return null;
    }
    if (twin) origin = await hashOf(file, Infinity);
    this.#byOrigin.set(origin, file);
    return origin;
  }

  async #open(
    file: InputFile,
    origin: string,
    sampleCells: number,
    isInZip: boolean,
  ): Promise<void> {
    const { name, folder, size } = file;
    const key = `${++this.#count} ${name}`;
    let sheets: Sheet[];
    if (await isZip(file)) {
      const entries = await readZip(file);
      const archive = await openArchive(file, entries);
      if (archive) return void this.archives.push({ ...archive, name, size });
      if (entries.some((entry) => entry.name === 'xl/workbook.xml'))
        sheets = await openWorkbook(file, entries);
      else if (isInZip || /\.(baliza|ods|numbers)$/i.test(name)) {
        const message = `${name} holds no campaign.json and is no Excel workbook. Unpack it, or save it as .xlsx or CSV.`;
        sheets = [unreadableSheet('Zip', 'unrecognised-file', message)];
      } else return this.openAll(await unpacked(file, entries), true);
    } else if (/\.baliza$/i.test(name)) {
      throw damagedFileError(file, size === 0 ? 'it is empty' : 'it does not start as a zip does');
    } else sheets = await sheetsOf(file, key, this.#choices);

    for (const [index, sheet] of sheets.entries()) {
      const { part } = sheet;
      this.sources.push({
        key: part === undefined ? key : `${key} ${index}`,
        name: part === undefined ? name : `${name} (${part})`,
        stem: part ?? withoutExtension(name),
        origin: part === undefined ? origin : `${origin}.${index}`,
        folder,
        sheet,
        ...(await sampleOf(sheet, sampleCells)),
      });
    }
  }
}

export async function openFiles(files: InputFile[], choices: ImportChoices): Promise<OpenFiles> {
  const opener = new Opener(choices);
  await opener.openAll(files, false);
  return opener;
}
