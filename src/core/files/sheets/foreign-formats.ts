// Formats that people keep readings in and Baliza does not read, each with how to convert it.
import { type InputFile, ProblemError } from '../file';

interface ForeignFormat {
  /** Matches the first bytes, as Latin-1 text. */
  signature?: RegExp;
  /** For a format, or a version of one, that has no signature. */
  extension?: RegExp;
  /** For a format that is a zip, a member that only it has. */
  zipMember?: RegExp;
  /** Completes “The file is…”. */
  kind: string;
  advice: string;
}

const SAVE_AS_XLSX = 'choose Save As, and pick .xlsx or CSV.';
const UNPACK = 'Unpack it, and import its files.';
const START_BYTES = 256;

const FOREIGN_FORMATS: ForeignFormat[] = [
  {
    signature: /^MATLAB \d\.\d MAT-file/,
    extension: /\.mat$/i,
    kind: 'a MATLAB file (.mat)',
    advice:
      'Load it in MATLAB, and save each table as CSV with writetable or writematrix (csvwrite in Octave).',
  },
  {
    // A workbook with a password is wrapped in the old format's container.
    signature: /^\xd0\xcf.\xe0/,
    extension: /\.xls$/i,
    kind: 'in Excel’s old format (.xls), or has a password',
    advice: `Open it in Excel or LibreOffice, ${SAVE_AS_XLSX}`,
  },
  {
    zipMember: /^xl\/workbook\.bin$/,
    kind: 'in Excel’s binary format (.xlsb)',
    advice: `Open it in Excel or LibreOffice, ${SAVE_AS_XLSX}`,
  },
  {
    zipMember: /^META-INF\/manifest\.xml$/,
    kind: 'an OpenDocument file (.ods)',
    advice: `Open it in LibreOffice, ${SAVE_AS_XLSX}`,
  },
  {
    zipMember: /^Index\/Document\.iwa$/,
    kind: 'a Numbers file',
    advice: 'Open it in Numbers, choose Export To, and pick Excel or CSV.',
  },
  {
    signature: /^\x93NUMPY/,
    kind: 'a NumPy array (.npy)',
    advice: 'Save it as CSV with numpy.savetxt.',
  },
  {
    signature: /^SQLite format 3/,
    kind: 'an SQLite database',
    advice: 'Save its table as CSV with sqlite3 -header -csv.',
  },
  {
    signature: /^btsnoop\W/,
    kind: 'a Bluetooth HCI log (btsnoop)',
    advice: 'Open it in Wireshark, add the RSSI as a column, and export the packets as CSV.',
  },
  // eslint-disable-next-line no-control-regex
  { signature: /^\x1f\x8b\x08/, kind: 'compressed with gzip', advice: UNPACK },
  { signature: /^7z\xbc\xaf/, kind: 'a 7-Zip archive', advice: UNPACK },
  { signature: /^Rar!/, kind: 'a RAR archive', advice: UNPACK },
];

function refuse({ name }: InputFile, format: ForeignFormat | undefined): void {
  if (!format) return;
  throw new ProblemError('unrecognised-file', `${name} is ${format.kind}. ${format.advice}`);
}

export async function refuseForeignFile(file: InputFile): Promise<void> {
  const start = String.fromCharCode(...(await file.read(0, START_BYTES)));
  // Many instruments name their text tables .xls, so a name alone is not enough. Text has no zero
  // byte, and UTF-16 no two in a row.
  const isBinary = start.includes('\0\0');
  const matches = ({ signature, extension }: ForeignFormat): boolean =>
    Boolean(signature?.test(start) || (isBinary && extension?.test(file.name)));
  refuse(file, FOREIGN_FORMATS.find(matches));
}

export function refuseForeignZip(file: InputFile, memberNames: string[]): void {
  const matches = ({ zipMember }: ForeignFormat): boolean =>
    memberNames.some((name) => zipMember?.test(name));
  refuse(file, FOREIGN_FORMATS.find(matches));
}
