// The scripts in MicroPython 1.18, which a micro:bit V2 has. `.ci/run` installs it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { eventsIn, filesOf, printedBy, settingsFor } from './testing/simulated-network';

const interpreter = process.env.OLDER_MICROPYTHON;
const folder = mkdtempSync(join(tmpdir(), 'baliza-kit-'));
const ROLES = { R1: 'gateway', R2: 'anchor', T1: 'tag' };

afterAll(() => rmSync(folder, { recursive: true }));

function run(names: string[], code: string) {
  const starts = names.map((name, index) => {
    const boardFolder = join(folder, name);
    mkdirSync(boardFolder, { recursive: true });
    const node = { ...settingsFor('microbit', true), name, role: ROLES[name] };
    for (const [file, content] of filesOf(node)) writeFileSync(join(boardFolder, file), content);
    return `world.add('${name}', 'microbit', '${boardFolder}', (${index}, 0))
world.boards['${name}'].switch_on()`;
  });
  const script = ['from world import World', 'world = World(1, 0.1)', ...starts, code].join('\n');
  const options = { cwd: new URL('testing', import.meta.url), encoding: 'utf8' };
  return eventsIn(execFileSync(interpreter, ['-c', script], options));
}

it.skipIf(!interpreter)('runs a network of micro:bits', () => {
  const events = run(
    Object.keys(ROLES),
    `world.boards['T1'].has_calibrated_compass = True
world.advance(4000)
world.boards['T1'].press('a')
world.advance(1000)
world.boards['R1'].switch_off()
world.advance(7000)`,
  );
  expect(events.filter(([, , kind]) => kind === 'crash')).toEqual([]);
  for (const item of [/T1,\d+,-\d+,\d+,/, /R2,anchor,-/, /T1,button,/, /T1,motion,/]) {
    expect(printedBy('R1', events)).toMatch(item);
  }
  expect(events.findLast(([, , kind]) => kind === 'display')[3]).toMatch(/^R2 10:-\d+\.\d/);
});
