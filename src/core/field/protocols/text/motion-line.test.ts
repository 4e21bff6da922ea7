import { expect, it } from 'vitest';
import { textLinesProtocol } from './text-lines';

function decode(...lines) {
  const decoder = textLinesProtocol().createDecoder();
  const packets = decoder.push(Buffer.from(lines.map((line) => `${line}\r\n`).join('')));
  return { levels: packets.map(({ level }) => level), motion: decoder.drainMotion() };
}

const SAMPLE = { ax: 0.3, ay: -53, az: 9.9, headingDeg: 274 };

it.each([
  ['tag=T1 ax=0.3 ay=-53 az=9.9 heading=274', 'T1'],
  ['12:00:01.250 -> AX: 0.3, AY: -53, AZ: 9.9, Heading: 274', ''],
  ['{"tag":"T1","ax":0.3,"ay":-53,"az":9.9,"heading":274}', 'T1'],
])('reads motion, and no level, from %s', (line, sender) => {
  expect(decode(line, line, line)).toEqual({
    levels: [],
    motion: Array(3).fill({ ...SAMPLE, sender }),
  });
});

it('reads both from a line that has both', () => {
  expect(decode('rssi=-61 ax=0.3 ay=-53 az=9.9 heading=274')).toEqual({
    levels: [-61],
    motion: [{ ...SAMPLE, sender: '' }],
  });
});

it('reads motion among lines of any other kind', () => {
  const levels = 'A:-53 B:-61';
  const decoded = decode(levels, levels, 'ax=0.3 ay=-53 az=9.9 heading=274', levels);
  expect([decoded.levels.length, decoded.motion.length]).toEqual([6, 1]);
});

it('takes an acceleration with no heading for neither motion nor levels', () => {
  expect(decode(...Array(4).fill('ax:-53 ay:-61 az:-90'))).toEqual({ levels: [], motion: [] });
});
