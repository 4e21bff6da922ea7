import { type InputFile, readInPieces, sliceFile } from '../file';
import { decodeText, detectEncoding } from '../text/decode';

/** A text file, with a sample from its start by which to tell its format. */
export interface TextSource {
  name: string;
  encoding: string;
  sample: string;
  /** Without a last line that the end of the sample cuts short, unless it is the only one. */
  sampleLines: string[];
  isSampleWholeFile: boolean;
  /** Decodes the whole file again, piece by piece. */
  pieces(): AsyncIterable<string>;
}

const SAMPLE_BYTES = 1 << 18;

export async function joinPieces(pieces: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

export async function textSourceOf(file: InputFile): Promise<TextSource> {
  const encoding = detectEncoding(await file.read(0, SAMPLE_BYTES));
  const decode = (part: InputFile): AsyncIterable<string> =>
    decodeText(readInPieces(part), encoding);
  const sample = await joinPieces(decode(sliceFile(file, 0, SAMPLE_BYTES)));
  const isSampleWholeFile = file.size <= SAMPLE_BYTES;
  const sampleLines = sample.split('\n');
  if (sampleLines.length > 1 && !isSampleWholeFile) sampleLines.pop();
  return {
    name: file.name,
    encoding,
    sample,
    sampleLines,
    isSampleWholeFile,
    pieces: () => decode(file),
  };
}
