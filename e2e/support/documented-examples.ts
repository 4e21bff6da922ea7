// Runs the manual's examples of the command and the library, as they are written.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from '@playwright/test';
import { writeThreeRooms } from '../../src/core/testing/three-rooms';

function codeBlocks(page: string, language: string) {
  const blocks = readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

export const runModule = (cwd: string, source: string) =>
  execFileSync('node', ['--input-type=module', '--eval', source], { cwd, encoding: 'utf8' });

/** `cwd` has the package installed, and `command` is the path of `baliza`. */
export function runDocumentedExamples(cwd: string, command: string) {
  cpSync('public/examples/thesis-indoor', join(cwd, 'site'), { recursive: true });
  writeThreeRooms(join(cwd, 'rooms'));
  writeFileSync(join(cwd, 'mine.csv'), codeBlocks('comparing', 'csv')[0]);
  const env = { ...process.env, PATH: dirname(command) + delimiter + process.env.PATH };
  const lines = codeBlocks('command', 'sh')
    .join('')
    .match(/^baliza .*/gm);
  for (const line of lines) {
    expect(execSync(line, { cwd, env, encoding: 'utf8' }), line).toMatch(/\d\.\d\d/);
  }

  const programs = codeBlocks('command', 'js');
  expect(programs.length).toBeGreaterThan(3);
  for (const program of programs) expect(runModule(cwd, program), program).toMatch(/\d\d/);
}
