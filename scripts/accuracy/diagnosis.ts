// Prints the diagnosis table of docs/accuracy.md: how often planted faults are named, and how often
// sound data is blamed. There is a column for each folder of tables, and one for simulated rooms.
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import type { Warning } from '../../src/core/analysis/diagnosis/cures';
import { diagnoseSurvey } from '../../src/core/analysis/diagnosis/diagnose';
import { diagnoseRanging } from '../../src/core/analysis/diagnosis/diagnose-ranging';
import { SYNONYM_PREFIX } from '../../src/core/analysis/diagnosis/layout-warnings';
import { surveyOf } from '../../src/core/analysis/locating/survey';
import { analyseRanging } from '../../src/core/analysis/ranging/analyse-ranging';
import type { CampaignData } from '../../src/core/campaign/recording';
import type { ProblemKind } from '../../src/core/common/problem-kinds';
import { type Random, seededRandom } from '../../src/core/maths/numerics/random';
import { importPaths, refuse } from '../input-files';
import { type Plant, POSITIONING_FAULTS, RANGING_FAULTS } from './planted-faults';
import { printColumns } from './print-columns';
import { partOf, rangingFrom, simulatedRoom } from './sound-sites';
import { withoutPins } from './variations';

/** The warnings that blame a point, a reading or the layout. */
const BLAMING_KINDS: ProblemKind[] = [
  'misplaced-point',
  'outlying-reading',
  'misplaced-anchor',
  'swapped-anchors',
  'transposed-coordinates',
  'mirrored-coordinates',
];
/** False alarms are rare, so they take this many times as many trials to count. */
const SOUND_TRIALS_RATIO = 5;

type Draw = (random: Random) => CampaignData | Promise<CampaignData>;

const { positionals: folders, values } = parseArgs({
  allowPositionals: true,
  options: {
    simulated: { type: 'boolean' },
    trials: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
  },
});
const trials = Number(values.trials);
const seed = Number(values.seed);
const hasSites = folders.length > 0 || values.simulated;
if (!hasSites || !Number.isInteger(trials) || trials < 1 || !Number.isInteger(seed)) {
  refuse(
    'Usage: npm run -s accuracy:diagnosis -- [--simulated] [--trials COUNT] [--seed NUMBER] FOLDER...',
  );
}

function blameOf(data: CampaignData): Warning[] {
  const warnings =
    data.campaign.kind === 'ranging'
      ? diagnoseRanging(data, analyseRanging(data))
      : diagnoseSurvey(surveyOf(data));
  return warnings.filter(({ kind }) => BLAMING_KINDS.includes(kind));
}

async function falseAlarms(draw: Draw, count: number): Promise<string> {
  const random = seededRandom(seed);
  let alarms = 0;
  for (let trial = 0; trial < count; trial++) {
    if (blameOf(await draw(random)).length > 0) alarms += 1;
  }
  return `${alarms} of ${count}`;
}

/** How many trials name every planted fault and, in brackets, how many blame something else. */
async function detections(draw: Draw, plant: Plant): Promise<string> {
  const random = seededRandom(seed);
  const counts = { planted: 0, named: 0, misnamed: 0 };
  while (counts.planted < trials) {
    const planted = plant(await draw(random), random);
    if (!planted) continue;
    const warnings = blameOf(planted.data);
    const isPlanted = (warning: Warning): boolean => planted.faults.some((is) => is(warning));
    // In a symmetric layout one mistake has two names, and both are given.
    const synonymCount = warnings.filter(({ message }) =>
      message.startsWith(SYNONYM_PREFIX),
    ).length;
    const otherCount = warnings.filter((warning) => !isPlanted(warning)).length;
    const isNamed = planted.faults.every((isFault) => warnings.some(isFault));
    counts.planted += 1;
    if (isNamed) counts.named += 1;
    if (otherCount > synonymCount) counts.misnamed += 1;
  }
  return counts.misnamed > 0 ? `${counts.named} (${counts.misnamed})` : `${counts.named}`;
}

async function columnOf(drawSite: Draw, wholeCount: number): Promise<Map<string, string>> {
  const drawPart: Draw = async (random) => partOf(await drawSite(random), random);
  const drawRanging: Draw = async (random) => rangingFrom(await drawSite(random), random);
  const column = new Map<string, string>();
  for (const [name, plant] of Object.entries(POSITIONING_FAULTS)) {
    column.set(name, await detections(drawSite, plant));
  }
  for (const [name, plant] of Object.entries(RANGING_FAULTS)) {
    column.set(name, await detections(drawRanging, plant));
  }
  column.set('False alarms: whole', await falseAlarms(drawSite, wholeCount));
  column.set('False alarms: thinned', await falseAlarms(drawPart, SOUND_TRIALS_RATIO * trials));
  column.set('False alarms: ranging', await falseAlarms(drawRanging, SOUND_TRIALS_RATIO * trials));
  return column;
}

async function rangingColumnOf(data: CampaignData): Promise<Map<string, string>> {
  const column = new Map([['False alarms: whole', await falseAlarms(() => data, 1)]]);
  for (const [name, plant] of Object.entries(RANGING_FAULTS)) {
    column.set(name, await detections(() => data, plant));
  }
  return column;
}

const columns: Map<string, string>[] = [];
for (const folder of folders) {
  const { campaigns } = await importPaths([folder]);
  const data = campaigns[0]!;
  const site = { ...data, campaign: withoutPins(data.campaign) };
  const isRanging = site.campaign.kind === 'ranging';
  columns.push(await (isRanging ? rangingColumnOf(site) : columnOf(() => site, 1)));
}
const headings = folders.map((folder) => `\`${basename(folder)}\``);
if (values.simulated) {
  columns.push(await columnOf(simulatedRoom, SOUND_TRIALS_RATIO * trials));
  headings.push('Simulated');
}
printColumns([`Named, of ${trials}`, ...headings], columns);
