// Where several senders were heard on one link, one of them is the tag in all the files. The links
// of the others are kept, but bound to no anchor.
import { greatest, group as groupBy, sort } from 'd3-array';
import { newLink, tagOf } from '../../../campaign/recording';
import { formatList } from '../../../common/text';
import { median, sum } from '../../../maths/statistics';
import type { Findings } from '../infer/rule';
import type { ReadSheets } from '../read-sheets';
import type { Recipe, RecipeChange, TagChoice } from '../recipe';
import { type HeardLink, heardLinks, poolKey, robustExponents } from './heard-links';

export interface Tags {
  /** The senders to choose between, the likeliest first. Empty where there is no choice. */
  senders: string[];
  tag: TagChoice | undefined;
}

type Candidate = [choice: TagChoice, links: HeardLink[]];

/** A bystander's level does not change as the tag is carried away. No tag's falls more slowly. */
const MIN_TAG_EXPONENT = 0.8;
/** In a survey, a sender that is missing from more of the links may be one of several tags. */
const MIN_TAG_SHARE = 0.9;
const MAX_OFFERED_SENDERS = 3;

function senderOf({ link }: HeardLink): string {
  return tagOf(link);
}

/** A neighbour may be louder or busier, so they are ranked by their links before their packets. */
function rankSenders(links: HeardLink[]): [sender: string, links: HeardLink[]][] {
  return sort(
    groupBy(links, senderOf),
    ([, own]) => -new Set(own.map(poolKey)).size,
    ([, own]) => -sum(own.map(({ packets }) => packets)),
  );
}

function strongestLinks(links: HeardLink[]): HeardLink[] {
  return [...groupBy(links, poolKey).values()].flatMap((pool) => {
    const strongest = greatest(pool, ({ meanDbm }) => meanDbm)!;
    return pool.filter((link) => senderOf(link) === senderOf(strongest));
  });
}

function followsDistance([, links]: Candidate): boolean {
  return (median(robustExponents(links)) ?? 0) >= MIN_TAG_EXPONENT;
}

function answerFor(tag: TagChoice): [string, RecipeChange] {
  const label = {
    one: tag.use === 'one' ? tag.sender || 'The one with no address' : '',
    strongest: 'The strongest at each point',
    'each as a condition': 'Each, as a condition',
    'all averaged': 'All, averaged',
  }[tag.use];
  return [label, { tag }];
}

/** Proposes the sender that is heard the most, and asks if the evidence is against that. */
function inferTag(links: HeardLink[], isRanging: boolean, findings: Findings): TagChoice {
  const ranked = rankSenders(links);
  const candidates = ranked.map(([sender, own]): Candidate => [{ use: 'one', sender }, own]);
  const [likeliest, likeliestLinks] = candidates[0]!;
  const name = ranked[0]![0] || 'the one with no address';
  const ask = (doubt: string, choices: TagChoice[]): void =>
    findings.add({
      asks: true,
      kind: 'several-senders',
      message: `Several senders were heard. ${doubt} Which is the tag?`,
      answers: [...choices, { use: 'each as a condition' } as const].map(answerFor),
    });

  const rivals = isRanging && !followsDistance(candidates[0]!) ? candidates.slice(1) : [];
  const strongest: Candidate = [{ use: 'strongest' }, strongestLinks(links)];
  const better = rivals.filter(followsDistance).slice(0, MAX_OFFERED_SENDERS);
  if (rivals.length > 0 && followsDistance(strongest)) better.push(strongest);
  const share = new Set(likeliestLinks.map(poolKey)).size / new Set(links.map(poolKey)).size;
  if (better.length > 0) {
    const doubt = `The most heard is ${name}, but its level does not fall with distance.`;
    ask(doubt, [...better.map(([choice]) => choice), likeliest]);
  } else if (!isRanging && share < MIN_TAG_SHARE) {
    const offered = candidates.slice(0, MAX_OFFERED_SENDERS).map(([choice]) => choice);
    ask('None of them is heard everywhere.', [...offered, { use: 'all averaged' }]);
  } else {
    const message = `Several senders were heard. The tag is taken to be ${name}, which is heard the most. The others’ readings are kept, but not used.`;
    findings.add({ kind: 'several-senders', message });
  }
  return likeliest;
}

/** Where the tag is absent, its anchor heard nothing, which is a result too. */
function keepOnly(kept: HeardLink[], links: HeardLink[]): void {
  const isKept = new Set(kept);
  const heardPools = new Set(kept.map(poolKey));
  for (const heard of links) {
    if (isKept.has(heard)) continue;
    heard.link.anchorId = null;
    if (heardPools.has(poolKey(heard))) continue;
    heardPools.add(poolKey(heard));
    heard.take.links.push(newLink({ anchorId: heard.anchorId }));
  }
}

function hasMixedPool(links: HeardLink[]): boolean {
  const pools = groupBy(links, ({ point, anchorId }) => `${point.id} ${anchorId}`);
  return [...pools.values()].some((pool) => new Set(pool.map(senderOf)).size > 1);
}

/** Warns where each distance has one sender, but not the same one, since one curve fits them all. */
function noteSenderPerDistance(links: HeardLink[], findings: Findings): void {
  const series = groupBy(links, ({ point, anchorId }) => `${point.groupId} ${anchorId}`);
  for (const members of series.values()) {
    const senders = [...new Set(members.filter(({ distanceM }) => distanceM).map(senderOf))];
    if (senders.filter((sender) => sender !== '').length < 2) continue;
    const message = `The sender changes from one distance to the next (${formatList(senders)}), and all are taken for one tag.`;
    return findings.add({ kind: 'several-senders', message });
  }
}

/** A quick test, since most large files have only one sender. */
function hasSeveralSenders({ recordings }: ReadSheets): boolean {
  const senders = new Set<string>();
  for (const { links } of recordings) {
    for (const link of links) senders.add(tagOf(link));
  }
  return senders.size > 1;
}

/** Changes the recordings in place. */
export function chooseTag(read: ReadSheets, recipe: Recipe, findings: Findings): Tags {
  if (!hasSeveralSenders(read)) return { senders: [], tag: undefined };
  const links = heardLinks(read);
  const isRanging = read.campaign.kind === 'ranging';
  const senders = rankSenders(links).map(([sender]) => sender);
  if (senders.length < 2) return { senders: [], tag: undefined };
  if (!hasMixedPool(links) && !recipe.tag) {
    if (isRanging) noteSenderPerDistance(links, findings);
    return { senders: isRanging ? senders : [], tag: undefined };
  }
  // A saved recipe may name a sender that these files do not have.
  const isAbsent = recipe.tag?.use === 'one' && !senders.includes(recipe.tag.sender);
  const tag = recipe.tag && !isAbsent ? recipe.tag : inferTag(links, isRanging, findings);
  if (tag.use === 'strongest') keepOnly(strongestLinks(links), links);
  if (tag.use === 'one') {
    const own = links.filter((link) => senderOf(link) === tag.sender);
    keepOnly(own, links);
  }
  return { senders, tag };
}
