// Rewrites the settings block of a built image. public/firmware/settings.h declares the block.
import { range } from 'd3-array';
import MemoryMap from 'nrf-intel-hex';
import { type Outcome, fail, succeed } from '../../common/outcome';
import type { ProblemKind } from '../../common/problem-kinds';
import { type FirmwareSettings, checkSettings, nearestPower } from './settings';

const MARKER = [...'BALIZAFW'].map((letter) => letter.charCodeAt(0));
const VERSION = 1;
const BLOCK_BYTES = 24;
const AT = {
  version: 8,
  channel: 9,
  txPower: 10,
  txControl: 11,
  periodMs: 12,
  burstPackets: 16,
  pan: 20,
  address: 22,
};
const REMEDY = 'Reload Baliza while online to fetch it again.';

function parse(hex: string): Outcome<MemoryMap> {
  try {
    return succeed(MemoryMap.fromHex(hex.trim()));
  } catch (error) {
    const cause = (error as Error).message;
    return fail('bad-image', `The firmware image is not valid Intel HEX (${cause}). ${REMEDY}`);
  }
}

/** The view shares its bytes with the image. */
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
  const version = block[AT.version] ?? VERSION;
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
  const image = parse(hex);
  if (!image.ok) return image;
  const found = findBlock(image.value);
  if (!found.ok) return found;

  const block = found.value;
  const power = nearestPower(settings.powerDbm);
  block.setUint8(AT.channel, settings.channel);
  block.setUint8(AT.txPower, power.txPower);
  block.setUint8(AT.txControl, power.txControl);
  block.setUint32(AT.periodMs, settings.periodMs, true);
  block.setUint32(AT.burstPackets, settings.burstPackets ?? 0, true);
  block.setUint16(AT.pan, settings.pan, true);
  block.setUint16(AT.address, settings.address, true);
  return succeed(writeImage(image.value));
}
