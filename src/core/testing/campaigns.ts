// Campaigns for tests, made as users make them: from tables.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { analyse } from '../analysis/analyse';
import { levelOf } from '../analysis/locating/fingerprint';
import { sourceOf } from '../campaign/recording';
import { writeArchive } from '../files/archive/archive';
import { EXAMPLES } from '../files/examples';
import { exportTable } from '../files/export/export-tables';
import { tableNames } from '../files/export/table-names';
import { inputFile } from '../files/file';
import { ABSURDITY_RULES } from '../files/import/assemble/absurd-results';
import { NO_CHOICES } from '../files/import/choices';
import { importFiles, importInMemory } from '../files/import/import-files';
import { withChange } from '../files/import/recipe';

type Files = Record<string, string | Uint8Array>;

export const IDENTITY = { id: 'campaign', nowMs: 0 };

/** A name may start with folders. */
function inputsOf(files: Files) {
  return Object.entries(files).map(([path, body]) => {
    const folders = path.split('/');
    return inputFile(folders.pop(), new Blob([body]), folders.join('/'));
  });
}

function identities() {
  let campaignCount = 0;
  return () => {
    const suffix = campaignCount === 0 ? '' : campaignCount;
    campaignCount += 1;
    return { ...IDENTITY, id: IDENTITY.id + suffix };
  };
}

export function tryImport(files: Files, choices = {}, stored = []) {
  return importFiles(inputsOf(files), identities(), { ...NO_CHOICES, ...choices }, stored);
}

/** The choices of a user who has made these corrections in the preview. */
export function withRecipe(...changes) {
  return { recipe: changes.reduce(withChange, NO_CHOICES.recipe) };
}

export async function previewOf(files: Files, choices = {}) {
  const all = { ...NO_CHOICES, ...choices };
  return (await importInMemory(inputsOf(files), identities(), all)).preview;
}

/** The choices of a user who picks, for the question that the files raise, the answer that matches. */
export async function answering(files: Files, label: string | RegExp) {
  const { question, tables } = await previewOf(files);
  const { answers } = question ?? tables.find((table) => table.question).question;
  return withRecipe(answers.find((answer) => answer.label.match(label)).change);
}

/** The first campaign that the files make, with the import's warnings. */
export async function imported(files: Files, choices = {}, stored = []) {
  const outcome = await tryImport(files, choices, stored);
  if (!outcome.ok) throw new Error(outcome.problem.message);
  return { ...outcome.value.campaigns[0], warnings: outcome.value.warnings };
}

/** The same, for a user who stands by readings that seem absurd. */
export function importedAsIs(files: Files) {
  return imported(files, withRecipe({ confirmed: ABSURDITY_RULES }));
}

/** The problem for which the files are refused. */
export async function refusal(files: Files) {
  const outcome = await tryImport(files);
  if (outcome.ok) throw new Error('The files were accepted.');
  return outcome.problem;
}

/** Every reading and summary as "point anchor level", where the point is a distance or a name. */
export function heardIn({ campaign, recordings, readings }) {
  return recordings.flatMap(({ id, pointId, links }) => {
    const point = campaign.points.find((candidate) => candidate.id === pointId);
    const pointLabel = point ? (point.distanceM ?? point.name) : 'track';
    const describe = ({ anchorId, offsetDb }, level) => {
      const anchor = campaign.anchors.find((candidate) => candidate.id === anchorId);
      return `${pointLabel} ${anchor?.name} ${level - offsetDb}`;
    };
    const columns = readings.get(id);
    const levels = [...(columns?.level ?? [])];
    return [
      ...levels.map((level, index) => describe(links[columns.link[index]], level)),
      ...links.flatMap((link) => link.summaries.map(({ meanLevel }) => describe(link, meanLevel))),
    ];
  });
}

const exampleById = (id: string) => EXAMPLES.find((candidate) => candidate.id === id);

export function exampleFiles(id: string): Record<string, string> {
  const { files } = exampleById(id);
  return Object.fromEntries(
    files.map((name) => [name, readFileSync(`public/examples/${id}/${name}`, 'utf8')]),
  );
}

export async function example(id: string) {
  const { campaign, recordings, readings } = await imported(exampleFiles(id));
  return {
    campaign: exampleById(id).complete(campaign),
    recordings,
    readings,
  };
}

export const archiveOf = (data) => buffer(writeArchive(sourceOf(data)));

/** The plain tables that a campaign exports, by file name. */
export async function tablesOf(data) {
  const tables = tableNames(data).map((name) => exportTable(sourceOf(data), name));
  return Object.fromEntries(
    await Promise.all(tables.map(async ({ name, text }) => [name, String(await buffer(text()))])),
  );
}

export function csv(header: string, rows: unknown[][]) {
  return [header, ...rows.map((row) => row.join(','))].join('\n');
}

/** Reads a table that has no quoted cells, without the code under test. */
export function rowsOf(text: string) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

export function withCampaign(data, change) {
  return { ...data, campaign: { ...data.campaign, ...change } };
}

export function withFloor(data, change) {
  return withCampaign(data, { floors: [{ ...data.campaign.floors[0], ...change }] });
}

export function withAnalysis(data, change) {
  return withCampaign(data, { analysis: { ...data.campaign.analysis, ...change } });
}

export function unpinned(data) {
  const pins = { pinnedReferenceDbm: null, pinnedExponent: null };
  return withCampaign(data, {
    anchors: data.campaign.anchors.map((anchor) => ({ ...anchor, ...pins })),
  });
}

/** One method's result, with each point's details, ranges and fix merged into its estimate. */
export function scoreOf(data, id = 'wcl', positioning = analyse(data).positioning) {
  const { anchors, points, heldOut, methods, thesis } = positioning;
  const result =
    id === 'thesis' ? thesis : { ...heldOut, ...methods.find((method) => method.id === id) };
  const estimates = result.estimates.map(({ fix, ...rest }, index) => ({
    ...points[index],
    ...rest,
    levelsDbm: anchors.map((_, anchor) => levelOf(points[index].fingerprint, anchor)),
    rangesM: anchors.map((_, anchor) => result.rangesM[index].get(anchor) ?? null),
    ...(fix.ok ? fix.value : { position: null, problem: fix.problem }),
  }));
  return { ...result, estimates, meanErrorM: result.score?.meanM };
}

export const warningsOf = (data) => analyse(data).warnings.map(({ kind }) => kind);

export const SQUARE = { A: [0, 0], B: [10, 0], C: [10, 10], D: [0, 10] };
export const PLACES = [
  [2, 3],
  [7, 2],
  [5, 5],
  [8, 8],
  [3, 8],
  [1, 6],
];

/**
 * Tables of exact One Slope levels: −40 dBm at 1 m and an exponent of 2.5, plus `extraDb`. Where
 * that gives null, the anchor does not hear the point.
 */
export function surveyTables({
  anchors = SQUARE as Record<string, number[]>,
  places = PLACES,
  extraDb = (() => 0) as (anchor: string, pointIndex: number) => number | null,
  roleOf = (() => '') as (pointIndex: number) => string,
  packetsOf = (() => 1) as (pointIndex: number) => number,
} = {}) {
  const rows = places.flatMap(([x, y, z], pointIndex) =>
    Object.entries(anchors).flatMap(([anchor, [anchorX, anchorY, anchorZ]]) => {
      const distanceM = Math.hypot(x - anchorX, y - anchorY, (z ?? 0) - (anchorZ ?? 0));
      const offsetDb = extraDb(anchor, pointIndex);
      const level = offsetDb === null ? '' : -40 - 25 * Math.log10(distanceM) + offsetDb;
      const row = [`P${pointIndex}`, roleOf(pointIndex), x, y, z, anchor, level];
      return Array(packetsOf(pointIndex)).fill(row);
    }),
  );
  return {
    'anchors.csv': csv(
      'anchor,x,y,z',
      Object.entries(anchors).map(([name, [x, y, z]]) => [name, x, y, z]),
    ),
    'samples.csv': csv('point,role,x,y,z,anchor,rssi', rows),
  };
}
