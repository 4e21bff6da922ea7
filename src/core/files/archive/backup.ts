// A backup is a plain zip of .baliza files, so one campaign can be taken out of it with any tool.
import type { ExportSource } from '../export-source';
import { MAX_FILE_BYTES, ProblemError, safeFileName } from '../file';
import { writeArchive } from './archive';
import { type ZipInput, writeZip } from './zip-writer';

/** It loads one campaign at a time, and leaves out any for which `load` gives null. */
export async function* writeBackup<Key>(
  campaigns: Key[],
  load: (key: Key) => Promise<ExportSource | null>,
): AsyncGenerator<Uint8Array> {
  async function* files(): AsyncGenerator<ZipInput> {
    for (const [index, key] of campaigns.entries()) {
      const source = await load(key);
      if (!source) continue;
      yield {
        name: `${index + 1}-${safeFileName(source.campaign.name)}.baliza`,
        pieces: writeArchive(source),
      };
    }
  }
  let writtenBytes = 0;
  for await (const piece of writeZip(files())) {
    writtenBytes += piece.length;
    if (writtenBytes > MAX_FILE_BYTES) {
      const message = `The backup would be over ${MAX_FILE_BYTES / 1e9} GB, which could not be restored. Export the campaigns one by one.`;
      throw new ProblemError('too-large', message);
    }
    yield piece;
  }
}
