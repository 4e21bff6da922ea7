// Tells the format of a file that is no zip by its content, and opens it as sheets.
import type { LinePattern } from '../../field/protocols/text/pattern';
import type { InputFile } from '../file';
import { openBinaryCapture } from './captures/binary-capture';
import { openGatewayLog } from './captures/gateway-log';
import { openPcap } from './captures/pcap';
import { refuseForeignFile } from './foreign-formats';
import type { Sheet } from './sheet';
import { openText } from './text-file';

/**
 * Text or binary, the most distinctive first. Each gives null for a file of another format, and a
 * file of none is read as JSON, a table or a log.
 */
const FORMATS = [openPcap, openGatewayLog, openBinaryCapture];

/** Throws a `ProblemError` for a file that cannot be opened, whatever its layout. */
export async function openSheets(file: InputFile, remembered: LinePattern[]): Promise<Sheet[]> {
  await refuseForeignFile(file);
  for (const open of FORMATS) {
    const sheet = await open(file);
    if (sheet) return [sheet];
  }
  return openText(file, remembered);
}
