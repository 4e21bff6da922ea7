#!/usr/bin/env node
// The `baliza` command. It ships with the built app, and imports no package.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serve } from './server.js';

// Campaigns are stored per origin, so another port would look like an empty Baliza.
const PORT = 8154;
const ADDRESS = `http://localhost:${PORT}`;
const APP = new URL('../dist/', import.meta.url);
const COMMAND = new URL('../lib/command.js', import.meta.url);
const NOT_BUILT =
  'The app has not been built. Run npm start in its repository, or install it again.';
const HELP = `Usage: baliza [--help] [--version]
       baliza analyse [OPTIONS] PATH...

Serves Baliza at ${ADDRESS}, to this computer only. Open it in Chrome or Edge.
The port is fixed, because the browser keeps your campaigns under that address.

\`baliza analyse\` analyses files with no browser. \`baliza analyse --help\` says how.

  -h, --help     Show this text
  -v, --version  Show the version`;

/**
 * @param {string} message
 * @param {number} status
 * @returns {never}
 */
function stop(message, status) {
  console.error(message);
  process.exit(status);
}

/** @returns {{ help?: boolean, version?: boolean }} */
function readFlags() {
  try {
    return parseArgs({
      options: { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } },
    }).values;
  } catch (error) {
    stop(`${/** @type {Error} */ (error).message.split('. ')[0]}.\n\n${HELP}`, 2);
  }
}

/** @returns {string} */
function readVersion() {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return JSON.parse(manifest).version;
}

/** @returns {Promise<void>} */
async function start() {
  if (!existsSync(new URL('index.html', APP))) stop(NOT_BUILT, 1);
  await serve(fileURLToPath(APP), PORT).catch(({ code, message }) =>
    stop(
      code === 'EADDRINUSE'
        ? `Port ${PORT} is taken. If that is Baliza, open ${ADDRESS}; otherwise stop the other ` +
            'program. Your campaigns are stored under this port, so Baliza uses no other.'
        : `Baliza could not start: ${message}`,
      1,
    ),
  );
  console.log(`Baliza is at ${ADDRESS}. Open it in Chrome; Ctrl+C stops serving.`);
}

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function analyse(args) {
  if (!existsSync(COMMAND)) stop(NOT_BUILT, 1);
  const { runAnalyse } = await import(COMMAND.href);
  process.exitCode = await runAnalyse(args);
}

const [command, ...args] = process.argv.slice(2);
if (command === 'analyse' || command === 'analyze') {
  await analyse(args);
} else {
  const flags = readFlags();
  if (flags.help) console.log(HELP);
  else if (flags.version) console.log(readVersion());
  else await start();
}
