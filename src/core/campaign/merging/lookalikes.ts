// Decides whether takes with the same readings as mine are my takes come back, or new ones.
import { group as groupBy, rollup } from 'd3-array';
import { formatCount, formatList } from '../../common/text';
import { recordingLabel } from '../recording';
import type { Difference } from './differences';
import type { MergeContext } from './field-merger';
import { type Incoming, type SheetFacts, sheetOriginOf } from './incoming';
import type { Lookalike } from './match-readings';
import type { RecordingMatches } from './match-recordings';
import { digest } from './versions';

type Verdict = 'repeated' | 'new' | 'ask';

/** Short takes agree by chance one at a time, but not a whole table of them. */
function judgeSheet({ isExport }: SheetFacts, lookalikes: Lookalike[], takeCount: number): Verdict {
  const isAllAlike = lookalikes.length === takeCount;
  if (isAllAlike && (isExport || lookalikes.some(({ isCertain }) => isCertain))) return 'repeated';
  return isExport || lookalikes.length > takeCount / 2 ? 'ask' : 'new';
}

type Question = Omit<Difference, 'key' | 'answer'>;

/** Returns whether the user takes them for the same. */
function askIfSame(question: Question, context: MergeContext): boolean {
  const key = `same ${digest(question)}`;
  const given = context.answers[key];
  const answer = given === 'mine' || given === 'both' ? given : null;
  context.differences.push({ ...question, key, answer });
  return answer !== 'both';
}

function ask(subject: string, doubtful: Lookalike[], context: MergeContext): boolean {
  const takes = formatCount(doubtful.length, 'take');
  const question: Question = {
    subject,
    aspect: 'short takes',
    mine: takes,
    theirs: `${takes} with the same levels at the same points`,
    reason: 'So few readings could also agree by chance.',
    options: [
      ['mine', 'The same: count them once'],
      ['both', 'Measured again: add them'],
    ],
  };
  return askIfSame(question, context);
}

/** Whether to take two recordings that begin alike for the same log at two moments. */
export function areSiblingsSame(siblings: RecordingMatches, context: MergeContext): boolean {
  if (siblings.size === 0) return false;
  const question: Question = {
    subject: formatList([...siblings.values()].map(({ mine }) => recordingLabel(mine))),
    aspect: 'readings',
    mine: 'a log',
    theirs: 'a log with the same beginning',
    reason: 'It cannot be told whether one holds all of the other.',
    options: [
      ['mine', 'One log: keep the longer'],
      ['both', 'Two logs: keep both'],
    ],
  };
  return askIfSame(question, context);
}

export function repeatsAmong(
  lookalikes: Lookalike[],
  { campaign, recordings, sheets }: Incoming,
  context: MergeContext,
): Lookalike[] {
  const repeats = lookalikes.filter(({ isCertain }) => isCertain);
  if (!sheets) {
    // Two takes that were both recorded have ids, and these say that they are two.
    const doubtful = lookalikes.filter(
      ({ isCertain, theirs, match }) =>
        !isCertain && [theirs.source, match.mine.source].includes('imported'),
    );
    const areRepeats = doubtful.length > 0 && ask(`“${campaign.name}”`, doubtful, context);
    return areRepeats ? [...repeats, ...doubtful] : repeats;
  }
  const takeCounts = rollup(recordings, (takes) => takes.length, sheetOriginOf);
  for (const [origin, inSheet] of groupBy(lookalikes, ({ theirs }) => sheetOriginOf(theirs))) {
    const doubtful = inSheet.filter(({ isCertain }) => !isCertain);
    if (doubtful.length === 0) continue;
    const sheet = sheets.get(origin)!;
    const verdict = judgeSheet(sheet, inSheet, takeCounts.get(origin)!);
    const areRepeats =
      verdict === 'ask' ? ask(sheet.name, doubtful, context) : verdict === 'repeated';
    if (areRepeats) for (const lookalike of doubtful) repeats.push(lookalike);
  }
  return repeats;
}
