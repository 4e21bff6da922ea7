import { expect, it } from 'vitest';
import { bytesOf, textOf } from '../../testing/wire';
import { fcsOf, readMacFrame } from './ieee802154';

const LONG = '00:12:4B:00:01:02:03:04';
const SOURCE = '04 03 02 01 00 4B 12 00';
const DESTINATION = '0D 0C 0B 0A 00 4B 12 00';

function read(hex) {
  const bytes = Uint8Array.from(bytesOf(hex));
  const reading = readMacFrame(bytes, 0, bytes.length, -57);
  return reading && [reading.sender, reading.sequence];
}

it('gives the standard check value of its CRC', () => {
  expect(fcsOf(Uint8Array.from(textOf('123456789')), 0, 9)).toBe(0x2189);
});

it.each([
  ['2003, short addresses', '41 88 2A 07 20 FF FF 01 00 3F 01', ['0001@2007', 42]],
  ['2003, two PAN ids', '01 88 2A FF FF FF FF 07 20 01 00', ['0001@2007', 42]],
  ['2006, a long source', `41 D8 FF 07 20 FF FF ${SOURCE} 3F 01`, [LONG, 255]],
  ['2006, both long', `41 DC 07 07 20 ${DESTINATION} ${SOURCE}`, [LONG, 7]],
  ['2006, encrypted', '49 98 05 07 20 FF FF 01 00 0D 01 00 00 00', ['0001@2007', 5]],
  ['2015, no sequence number', '41 A9 07 20 FF FF 01 00 3F 01', ['0001@2007', null]],
  ['2015, both long and no PAN id', `41 EC 07 ${DESTINATION} ${SOURCE} 3F 01`, [LONG, 7]],
  ['2015, both long and one PAN id', `01 EC 07 07 20 ${DESTINATION} ${SOURCE}`, [LONG, 7]],
  ['2015, a source alone', '41 A0 07 01 00', ['0001', 7]],
  ['a beacon', '00 80 09 34 12 00 00 FF CF', ['0000@1234 beacons', 9]],
  ['an acknowledgement', '02 00 2A', null],
  ['an acknowledgement with addresses', '42 A8 2A 07 20 02 00 01 00', null],
  ['a beacon request, which has no source', '03 08 2A FF FF FF FF 07', null],
  ['a reserved type', '45 88 2A 07 20 FF FF 01 00', null],
  ['a reserved addressing mode', '41 84 2A 07 20 FF FF 01 00', null],
  ['a header that is cut short', '41 88 2A 07 20 FF FF 01', null],
])('reads %s', (_, hex, expected) => {
  expect(read(hex)).toEqual(expected);
});
