// Rewrites the settings block of a built image. public/firmware/settings.h declares the block.
import { range } from 'd3-array';
import MemoryMap from 'nrf-intel-hex';
import { type Outcome, fail, succeed } from '../../common/outcome';
import type { ProblemKind } from '../../common/problem-kinds';
import { asciiBytes } from '../decoding/bytes';
import { type FirmwareSettings, checkSettings, nearestPower } from './settings';

const MARKER = asciiBytes('BALIZAFW');
const VERSION = 1;
const BLOCK_BYTES = 24;
/** Of each field within the block, in bytes. */
const OFFSETS = {
  version: 8,
  channel: 9,
  txPower: 10,
  txControl: 11,
  periodMs: 12,
  burstPackets: 16,
  pan: 20,
  address: 22,
};
const LITTLE_ENDIAN = true;
const REMEDY = 'Reload Baliza while online to fetch it again.';

function parseImage(hex: string): Outcome<MemoryMap> {
  try {
    return succeed(MemoryMap.fromHex(hex.trim()));
  } catch (error) {
    const cause = (error as Error).message;
    return fail('bad-image', `The firmware image is not valid Intel HEX (${cause}). ${REMEDY}`);
  }
}

/** Returns a view of the settings block, so writing to it changes the image. */
function findBlock(image: MemoryMap): Outcome<DataView> {
  const [block, ...others] = [...image.values()].flatMap((bytes) =>
    range(bytes.length)
      .filter((start) => MARKER.every((byte, index) => bytes[start + index] === byte))
      .map((start) => bytes.subarray(start, start + BLOCK_BYTES)),
  );
  const refuse = (kind: ProblemKind, fault: string): Outcome<DataView> =>
    fail(kind, `The firmware image ${fault}. ${REMEDY}`);

  if (!block) return refuse('no-block', 'has no settings block');
  if (others.length > 0) return refuse('several-blocks', 'has more than one settings block');
  const version = block[OFFSETS.version] ?? VERSION;
  if (version !== VERSION) {
    return refuse('block-version', `has settings of version ${version}, not ${VERSION}`);
  }
  if (block.length < BLOCK_BYTES) return refuse('cut-block', 'ends inside its settings block');
  return succeed(new DataView(block.buffer, block.byteOffset, BLOCK_BYTES));
}

/** Intel HEX with its records in order of address, which the linker's are not. */
export function writeImage(image: MemoryMap): string {
  return `${image.asHexString()}\n`;
}

/** Takes and returns Intel HEX. */
export function patchImage(hex: string, settings: FirmwareSettings): Outcome<string> {
  const checked = checkSettings(settings);
  if (!checked.ok) return checked;
  const image = parseImage(hex);
  if (!image.ok) return image;
  const blockOutcome = findBlock(image.value);
  if (!blockOutcome.ok) return blockOutcome;

  const block = blockOutcome.value;
  const power = nearestPower(settings.powerDbm);
  block.setUint8(OFFSETS.channel, settings.channel);
  block.setUint8(OFFSETS.txPower, power.txPower);
  block.setUint8(OFFSETS.txControl, power.txControl);
  block.setUint32(OFFSETS.periodMs, settings.periodMs, LITTLE_ENDIAN);
  block.setUint32(OFFSETS.burstPackets, settings.burstPackets ?? 0, LITTLE_ENDIAN);
  block.setUint16(OFFSETS.pan, settings.pan, LITTLE_ENDIAN);
  block.setUint16(OFFSETS.address, settings.address, LITTLE_ENDIAN);
  return succeed(writeImage(image.value));
}
