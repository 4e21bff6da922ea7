// Sound campaigns to test the diagnosis on: simulated surveys, and parts of a real one.
import { range } from 'd3-array';
import { surveyOf } from '../../src/core/analysis/locating/survey';
import type { CampaignData } from '../../src/core/campaign/recording';
import { compact } from '../../src/core/common/collections';
import { DEFAULT_WORLD, RadioWorld } from '../../src/core/field/simulation/radio-world';
import { inputFile } from '../../src/core/files/file';
import { ABSURDITY_RULES } from '../../src/core/files/import/assemble/absurd-results';
import { type ImportChoices, NO_CHOICES } from '../../src/core/files/import/choices';
import { importFiles } from '../../src/core/files/import/import-files';
import { EMPTY_RECIPE } from '../../src/core/files/import/recipe';
import { type Position3D, slantDistanceM } from '../../src/core/maths/geometry/position';
import type { Random } from '../../src/core/maths/numerics/random';
import { refuse } from '../input-files';
import { randomSample } from './variations';

const RANGING_POINTS = 15;
/** A few levels from one anchor indoors may not fall with distance, and the import would ask. */
const AS_THEY_ARE: ImportChoices = {
  ...NO_CHOICES,
  recipe: { ...EMPTY_RECIPE, confirmed: ABSURDITY_RULES },
};

function between(low: number, high: number, random: Random): number {
  return low + random() * (high - low);
}

function wholeBetween(low: number, high: number, random: Random): number {
  return Math.floor(between(low, high + 1, random));
}

async function fromTables(tables: Record<string, unknown[][]>): Promise<CampaignData> {
  const files = Object.entries(tables).map(([name, rows]) =>
    inputFile(name, new Blob([rows.map((cells) => cells.join(',')).join('\n')])),
  );
  const imported = await importFiles(files, () => ({ id: 'sound', nowMs: 0 }), AS_THEY_ARE);
  return imported.ok ? imported.value.campaigns[0]! : refuse(imported.problem.message);
}

/** A room 6 to 30 m long, with 4 to 12 anchors round its walls and 12 to 60 points inside. */
export function simulatedRoom(random: Random): Promise<CampaignData> {
  const lengthM = between(6, 30, random);
  const widthM = lengthM * between(0.5, 1, random);
  const world = new RadioWorld({
    ...DEFAULT_WORLD,
    seed: wholeBetween(1, 1e6, random),
    exponent: between(1.8, 3, random),
    shadowingDb: between(2, 5, random),
  });
  const at = (xShare: number, yShare: number): Position3D => ({
    xM: xShare * lengthM,
    yM: yShare * widthM,
    zM: null,
  });
  const corners = [at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
  const onWalls = range(wholeBetween(0, 8, random)).map((index) => at(random(), index % 2));
  const anchors = [...corners, ...onWalls];
  const samples = range(wholeBetween(12, 60, random)).flatMap((pointIndex) => {
    const tag = at(random(), random());
    return anchors.map((anchor, index) => {
      const levelDbm = world.meanLevelDbm(index, anchor, tag);
      return [`P${pointIndex}`, tag.xM, tag.yM, `A${index}`, levelDbm];
    });
  });
  return fromTables({
    'anchors.csv': [['anchor,x,y'], ...anchors.map(({ xM, yM }, index) => [`A${index}`, xM, yM])],
    'samples.csv': [['point,x,y,anchor,rssi'], ...samples],
  });
}

/** Three to eight of a site's anchors, and 8 to 40 of its points. */
export function partOf(data: CampaignData, random: Random): CampaignData {
  const anchors = randomSample(data.campaign.anchors, wholeBetween(3, 8, random), random);
  const points = randomSample(data.campaign.points, wholeBetween(8, 40, random), random);
  return { ...data, campaign: { ...data.campaign, anchors, points } };
}

/** One anchor's levels at up to 15 of a site's points, as a ranging campaign. */
export function rangingFrom(data: CampaignData, random: Random): Promise<CampaignData> {
  const anchors = randomSample(data.campaign.anchors, 1, random);
  const survey = surveyOf({ ...data, campaign: { ...data.campaign, anchors } });
  const rows = survey.points.map(
    ({
      position,
      fingerprint: {
        levelsDbm: [levelDbm],
      },
    }) =>
      position && levelDbm ? [slantDistanceM(survey.placedAnchors[0]!, position), levelDbm] : null,
  );
  const kept = randomSample(compact(rows), RANGING_POINTS, random);
  return fromTables({ 'ranging.csv': [['distance,rssi'], ...kept] });
}
