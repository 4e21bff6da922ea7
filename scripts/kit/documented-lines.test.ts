import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readKitLine } from '../../src/core/field/protocols/kit';
import { kitLine } from '../../src/core/testing/wire';

const page = readFileSync(new URL('../../docs/kit.md', import.meta.url), 'utf8');

it('reads the lines that the manual shows', () => {
  expect(page.match(/^\$.*/gm).map(readKitLine)).toMatchObject([
    { node: { role: 'gateway', name: 'R1', network: 4711, channels: [6], powerDbm: 13 } },
    { report: { anchor: 'R3', number: 17, spanMs: 250, ageMs: 12, items: { length: 3 } } },
    { scanned: { sender: '02:11:22:33:44:55', level: -71 } },
  ]);
});

it('reads the items that the manual shows', () => {
  const items = page.match(/(?<=^\| `)[TR]\d,[^`]+/gm).join(' ');
  const { report } = readKitLine(
    String.fromCharCode(...kitLine(`report R1 1 250 0 ${items}`)).trim(),
  );
  expect(report.items).toMatchObject([
    { kind: 'packet', sender: 'T1', sequence: 4096, levelDbm: -57, channel: 6, ageMs: 190 },
    { kind: 'anchor', sender: 'R2', levelDbm: -63, channel: 6, ageMs: 151 },
    { kind: 'button', pressId: 5120, ageMs: 70 },
    { kind: 'motion', ageMs: 60, az: expect.closeTo(-9.905, 3), headingDeg: 274 },
    { kind: 'motion', ageMs: 20, headingDeg: 275 },
  ]);
});
