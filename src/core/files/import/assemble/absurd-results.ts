// Asks about readings that no radio could have given, since a unit or a column is then likely wrong.
import { formatFixed, formatQuantity } from '../../../common/text';
import { median } from '../../../maths/statistics';
import { type ColumnMapping, unitsOf } from '../../tables/columns';
import type { Findings } from '../infer/rule';
import type { PlannedTable } from '../infer/table-rules';
import type { Recipe, RecipeChange } from '../recipe';
import { type HeardLink, robustExponents } from './heard-links';

const REFERENCE_RULE = 'impossible level at 1 m';
const EXPONENT_RULE = 'level that does not fall';
/** A recipe that confirms these rules is asked neither question. */
export const ABSURDITY_RULES = [REFERENCE_RULE, EXPONENT_RULE];
/** A 20 dBm radio at 868 MHz gives −11 dBm at 1 m, and few radios can hear below −100 dBm. */
const MAX_REFERENCE_DBM = -10;
const MIN_REFERENCE_DBM = -100;
/** Even a corridor, which guides the signal, gives an exponent over 1. */
const MIN_EXPONENT = 0.3;
/** Over a narrower range of distances, fading alone can hide the fall. */
const MIN_DISTANCE_RATIO = 3;
const MIN_LINKS = 3;

function isBareLength({ name, unit }: ColumnMapping): boolean {
  return unit === '' && 'cm' in unitsOf(name);
}

function withLengthsIn(unit: string, tables: PlannedTable[]): RecipeChange {
  const entries = tables.map(({ shape, rules }) => {
    const columns = rules.columns.map((column) =>
      isBareLength(column) ? { ...column, unit } : column,
    );
    return [shape, { columns }];
  });
  return { tables: Object.fromEntries(entries) };
}

/** Free space loses the least, so it gives the lowest level at 1 m that the readings allow. */
function checkReference(links: HeardLink[], tables: PlannedTable[], findings: Findings): void {
  const referenceDbm = median(
    links.map((link) => link.meanDbm + 20 * Math.log10(link.distanceM!)),
  )!;
  const isTooStrong = referenceDbm > MAX_REFERENCE_DBM;
  if (!isTooStrong && referenceDbm >= MIN_REFERENCE_DBM) return;
  const withBareLengths = tables.filter(({ rules }) => rules.columns.some(isBareLength));
  const units = isTooStrong ? { Centimetres: 'cm', Millimetres: 'mm' } : { Kilometres: 'km' };
  const unitAnswers = Object.entries(withBareLengths.length > 0 ? units : {}).map(
    ([label, unit]): [string, RecipeChange] => [label, withLengthsIn(unit, withBareLengths)],
  );
  const question =
    unitAnswers.length > 0
      ? 'Which unit are the lengths in?'
      : 'Are the distances and the level offset right? If not, correct them in the preview.';
  const confirmation = unitAnswers.length > 0 ? 'Metres' : 'They are right';
  findings.add({
    asks: true,
    kind: 'implausible-reference',
    message: `These readings would mean ${formatQuantity(referenceDbm, 0, 'dBm')} at 1 m, which hardly any radio gives. ${question}`,
    answers: [...unitAnswers, [confirmation, { confirmed: [REFERENCE_RULE] }]],
  });
}

/** One bad group among good ones is no fault of the reading, and is left to the analysis. */
function checkExponent(links: HeardLink[], findings: Findings): void {
  const distancesM = links.map(({ distanceM }) => distanceM!).sort((a, b) => a - b);
  const exponents = robustExponents(links);
  if (exponents.length === 0 || distancesM.at(-1)! < MIN_DISTANCE_RATIO * distancesM[0]!) return;
  if (exponents.some((exponent) => exponent >= MIN_EXPONENT)) return;
  findings.add({
    asks: true,
    kind: 'uninformative-levels',
    message: `The levels do not fall with distance: their exponent would be ${formatFixed(median(exponents), 1)}, where 2 to 4 is usual. Are the columns, the signs and the sender right? If not, correct them in the preview.`,
    answers: [['They are right', { confirmed: [EXPONENT_RULE] }]],
  });
}

/** In a survey, a level that does not fall has causes that the analysis can name and repair. */
export function checkPlausibility(
  allLinks: HeardLink[],
  tables: PlannedTable[],
  { confirmed = [] }: Recipe,
  findings: Findings,
): void {
  const links = allLinks.filter(({ distanceM }) => distanceM);
  if (links.length < MIN_LINKS) return;
  if (!confirmed.includes(REFERENCE_RULE)) checkReference(links, tables, findings);
  const isRanging = links[0]!.sheet.kind === 'ranging';
  if (isRanging && !confirmed.includes(EXPONENT_RULE)) checkExponent(links, findings);
}
