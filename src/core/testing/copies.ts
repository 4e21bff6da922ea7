// Copies of one campaign, edited and exchanged as their users would.
import { withHistory } from '../campaign/merging/record-edit';
import { newLink, newRecording } from '../campaign/recording';
import { withTallies } from '../campaign/tally';
import { patchById } from '../common/collections';
import { inputFile } from '../files/file';
import { NO_CHOICES } from '../files/import/choices';
import { importFiles, readingsAmong } from '../files/import/import-files';
import { openFiles } from '../files/import/open-files';
import { runImport } from '../files/import/run-import';
import { archiveOf } from './campaigns';

let clockMs = 1e12;

function identify() {
  clockMs += 1;
  return { id: `id${clockMs}`, nowMs: clockMs };
}

/** Edits as the app does, with the history kept. */
export function edit(data, change, changed = []) {
  const edited = { ...data.campaign, ...change, changedAtMs: identify().nowMs };
  const recordings = new Map([...data.recordings, ...changed].map((take) => [take.id, take]));
  const campaign = withHistory(data, edited, changed);
  return { campaign, recordings: [...recordings.values()], readings: data.readings };
}

export function editItem(data, list: 'anchors' | 'groups' | 'points', id: string, change) {
  return edit(data, { [list]: patchById(data.campaign[list], id, change) });
}

/** Records three packets from each anchor, about a level. A retake replaces the point's takes. */
export function measure(data, pointId: string, levelDbm: number, { isRetake = false } = {}) {
  const { id, nowMs } = identify();
  const links = data.campaign.anchors.map((anchor) =>
    newLink({ receiver: anchor.name, anchorId: anchor.id }),
  );
  const indexes = [0, 1, 2].flatMap(() => [...links.keys()]);
  const readings = {
    link: Int8Array.from(indexes),
    level: Float64Array.from(indexes, (link, index) => levelDbm - 3 * link - (index % 2)),
  };
  const replaced = data.recordings.filter(
    (take) => isRetake && take.enabled && take.pointId === pointId,
  );
  const take = newRecording({
    id,
    number: Math.max(0, ...data.recordings.map(({ number }) => number)) + 1,
    pointId,
    source: 'serial',
    startedAtMs: nowMs,
    replaces: replaced.map((earlier) => earlier.id),
    links,
  });
  const switchedOff = replaced.map((earlier) => ({ ...earlier, enabled: false }));
  const edited = edit(data, {}, [withTallies(take, readings), ...switchedOff]);
  return { ...edited, readings: new Map([...data.readings, [id, readings]]) };
}

/** The campaign as format 1 knew it. */
export function withoutHistory(data) {
  return { ...data, campaign: { ...data.campaign, history: {} } };
}

function inputsOf(files) {
  return Object.entries(files).map(([name, body]) => inputFile(name, new Blob([body])));
}

async function mergePreview(data, files, answers) {
  const choices = { ...NO_CHOICES, into: data.campaign.id, answers };
  const destination = { stored: [data], readingsOf: readingsAmong([data]), identify, store: null };
  const opened = await openFiles(inputsOf(files));
  return (await runImport(opened, choices, { ...destination, readsOnlySamples: true })).preview;
}

/** Adds files to a campaign. `choose` answers each question; with none, a question is a failure. */
export async function addFiles(data, files, choose?) {
  const answers = {};
  const asked = [];
  while (choose) {
    const { differences } = await mergePreview(data, files, answers);
    const question = differences.find(({ answer }) => answer === null);
    if (!question) break;
    if (answers[question.key]) throw new Error(`${answers[question.key]} is not on offer.`);
    answers[question.key] = choose(question);
    asked.push(`${question.subject}: ${question.aspect}`);
  }
  const choices = { ...NO_CHOICES, into: data.campaign.id, answers };
  const outcome = await importFiles(inputsOf(files), identify, choices, [data]);
  if (!outcome.ok) throw new Error(outcome.problem.message);
  return { ...outcome.value.campaigns[0], warnings: outcome.value.warnings, asked };
}

/** Sends a copy to another by its campaign file. */
export async function addCopy(data, copy, choose?) {
  return addFiles(data, { 'copy.baliza': await archiveOf(copy) }, choose);
}
