// The first stage of an import: opens each file as a campaign or as sheets, or says why it is unused.
import type { Problem } from '../../common/outcome';
import { formatCount } from '../../common/text';
import type { LinePattern } from '../../field/protocols/text/pattern';
import { type OpenArchive, openArchive } from '../archive/archive';
import { type OpenBackup, isCampaignFile, openBackup } from '../archive/open-backup';
import { type ZipEntry, isZip, readZip } from '../archive/zip';
import {
  type InputFile,
  MAX_FILE_BYTES,
  ProblemError,
  catchProblem,
  damagedFileError,
} from '../file';
import { refuseForeignZip } from '../sheets/foreign-formats';
import { openSheets } from '../sheets/open-sheets';
import { isWorkbook, openWorkbook } from '../sheets/workbook';
import { originOfFile } from './file-origin';
import {
  comparePaths,
  isHiddenFile,
  isNamedAfterDistance,
  isNamedAsNoData,
  keysOf,
} from './file-paths';
import { findOutgrownFiles } from './outgrown-files';
import { type OpenedFile, type SheetSource, sourcesOf } from './sheet-source';
import { unpackZip } from './unpack-zip';
import type { UnusedFile } from './views';

export interface ArchiveSource extends OpenArchive {
  name: string;
  size: number;
  /** Whether the others are restored if it turns out to be damaged. */
  isInBackup: boolean;
}

/** Every file, member of a zip and worksheet is in one of the first three lists. */
export interface OpenFiles {
  /** The campaign files. */
  archives: ArchiveSource[];
  sources: SheetSource[];
  unusedFiles: UnusedFile[];
  /** About the damaged parts of a backup. */
  warnings: Problem[];
  /** The name of the zip that all the files came in, if they did. */
  zipName?: string;
}

/** The files that were dropped together, or those of one zip. */
interface FileSet {
  files: InputFile[];
  isInZip: boolean;
  keyPrefix: string;
}

const MAX_FILES = 5000;
/** Files that come together share this budget for their samples, down to the minimum below. */
const TOTAL_SAMPLE_CELLS = 120_000;
const MIN_SAMPLE_CELLS = 3000;

/** Stops the whole import, where any other problem costs only its file. */
class FatalProblemError extends ProblemError {}

class FileOpener implements OpenFiles {
  readonly archives: ArchiveSource[] = [];
  readonly sources: SheetSource[] = [];
  readonly unusedFiles: UnusedFile[] = [];
  readonly warnings: Problem[] = [];
  zipName?: string;
  readonly #rememberedPatterns: LinePattern[];
  readonly #filesByOrigin = new Map<string, OpenedFile>();
  #fileCount = 0;

  constructor(rememberedPatterns: LinePattern[]) {
    this.#rememberedPatterns = rememberedPatterns;
  }

  async openAll({ files: allFiles, isInZip, keyPrefix }: FileSet): Promise<void> {
    const files = this.#withoutHidden(allFiles).toSorted(comparePaths);
    // A file that comes alone is meant, whatever its name.
    const dataFiles = new Set(files.filter((file) => files.length === 1 || !isNamedAsNoData(file)));
    this.#fileCount += dataFiles.size;
    if (this.#fileCount > MAX_FILES) {
      const message = `Baliza imports up to ${MAX_FILES} files at once. Import them in parts.`;
      throw new FatalProblemError('too-large', message);
    }
    const sampleCells = Math.max(MIN_SAMPLE_CELLS, TOTAL_SAMPLE_CELLS / dataFiles.size);
    const laterStages = await findOutgrownFiles([...dataFiles]);

    for (const [file, path] of keysOf(files)) {
      const key = keyPrefix + path;
      const laterStage = laterStages.get(file);
      if (!dataFiles.has(file)) {
        this.#passOver(key, 'unrecognised-file', `${file.name} is no file of readings`);
      } else if (laterStage) {
        this.#passOver(
          key,
          'repeated-file',
          `${file.name} is the first part of ${laterStage.name}`,
        );
      } else {
        await this.#tryToOpen({ ...file, key, sampleCells }, isInZip, dataFiles.size === 1);
      }
    }
  }

  #passOver(name: string, kind: UnusedFile['kind'], cause: string): void {
    this.unusedFiles.push({ name, kind, reason: `${cause}, and is left out.`, isExpected: true });
  }

  /** macOS gives every file of a zip a hidden twin, so they are listed as one. */
  #withoutHidden(files: InputFile[]): InputFile[] {
    const hidden = files.length > 1 ? files.filter(isHiddenFile) : [];
    if (hidden.length === 0) return files;
    const name = formatCount(hidden.length, 'hidden file');
    const reason = `Hidden files, such as ${hidden[0]!.name}, hold no readings, and are left out.`;
    this.unusedFiles.push({ name, kind: 'unrecognised-file', reason, isExpected: true });
    return files.filter((file) => !isHiddenFile(file));
  }

  /** A damaged campaign file stops the import, lest its takes be missed. Any other is only listed. */
  async #tryToOpen(
    file: Omit<OpenedFile, 'origin'>,
    isInZip: boolean,
    isAlone: boolean,
  ): Promise<void> {
    try {
      if (file.size > MAX_FILE_BYTES) {
        const message = `${file.name} is over ${MAX_FILE_BYTES / 1e9} GB, which is more than Baliza imports. Split it.`;
        throw new ProblemError('too-large', message);
      }
      await this.#open({ ...file, origin: await originOfFile(file) }, isInZip, isAlone);
    } catch (error) {
      if (error instanceof FatalProblemError || !(error instanceof ProblemError)) throw error;
      const { kind, message } = error;
      if (isCampaignFile(file.name)) throw new FatalProblemError(kind, message);
      this.unusedFiles.push({ name: file.key, kind, reason: message, isExpected: false });
    }
  }

  async #open(file: OpenedFile, isInZip: boolean, isAlone: boolean): Promise<void> {
    const twin = file.size > 0 ? this.#filesByOrigin.get(file.origin) : undefined;
    if (twin && twin.folder !== file.folder && isNamedAfterDistance(file)) {
      // Each folder is a group, and groups may share one measurement, such as that at 1 m.
      return this.#open({ ...file, origin: `${file.origin}=` }, isInZip, isAlone);
    }
    if (twin) {
      this.#passOver(file.key, 'repeated-file', `${file.key} is the same file as ${twin.key}`);
      return;
    }
    this.#filesByOrigin.set(file.origin, file);
    if (await isZip(file)) return this.#openZip(file, isInZip, isAlone);
    if (isCampaignFile(file.name)) {
      throw damagedFileError(
        file,
        file.size === 0 ? 'it is empty' : 'it does not start as a zip does',
      );
    }
    this.sources.push(...(await sourcesOf(file, await openSheets(file, this.#rememberedPatterns))));
  }

  /** A zip is a backup, a campaign file, a workbook or a folder of files. */
  async #openZip(file: OpenedFile, isInZip: boolean, isAlone: boolean): Promise<void> {
    const { name, size } = file;
    const backup = isInZip ? null : await openBackup(file);
    if (backup) return this.#openBackup(backup);
    const entries = await readZip(file);
    const archive = await openArchive(file, entries);
    if (archive) {
      this.archives.push({ ...archive, name, size, isInBackup: false });
      return;
    }
    if (isWorkbook(entries)) return this.#openWorkbook(file, entries);
    refuseForeignZip(
      file,
      entries.map((entry) => entry.name),
    );
    if (isInZip || isCampaignFile(name)) {
      const message = `${name} holds no campaign.json and is no Excel workbook. Unpack it, or save it as .xlsx or CSV.`;
      throw new ProblemError('unrecognised-file', message);
    }
    const files = await unpackZip(file, entries, isAlone);
    if (isAlone) this.zipName = name;
    this.#fileCount -= 1;
    await this.openAll({ files, isInZip: true, keyPrefix: isAlone ? '' : `${file.key}/` });
  }

  async #openWorkbook(file: OpenedFile, entries: ZipEntry[]): Promise<void> {
    const { sheets, emptyWorksheetNames } = await openWorkbook(file, entries);
    this.sources.push(...(await sourcesOf(file, sheets)));
    for (const name of emptyWorksheetNames) {
      this.#passOver(`${file.key}#${name}`, 'empty-file', `${file.name} (${name}) is empty`);
    }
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
}

/** `rememberedPatterns` are those that the user has taught before, the latest first. */
export async function openFiles(
  files: InputFile[],
  rememberedPatterns: LinePattern[] = [],
): Promise<OpenFiles> {
  const opener = new FileOpener(rememberedPatterns);
  await opener.openAll({ files, isInZip: false, keyPrefix: '' });
  return opener;
}
