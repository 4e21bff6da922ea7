// The terms that a screen explains where they stand. To explain another, give it a row here
// and in docs/glossary.md.

export interface GlossaryEntry {
  name: string;
  definition: string;
  /** Finds the term in running text. A word too common to mark everywhere has none. */
  pattern?: RegExp;
}

const ENTRIES = {
  anchor: {
    name: 'Anchor',
    definition:
      'A radio that stays in one place, such as a board on a wall or a building’s access point.',
  },
  tag: { name: 'Tag', definition: 'The radio that moves, and whose place you want to know.' },
  campaign: {
    name: 'Campaign',
    definition:
      'One site with its anchors, its points and all their readings. It is what Baliza stores and exports.',
  },
  point: {
    name: 'Point',
    definition: 'A place where the tag stands to be measured. In ranging, it is a distance.',
  },
  link: { name: 'Link', definition: 'The radio path between the tag and one anchor.' },
  rig: {
    name: 'Rig',
    definition: 'How the boards are arranged: which of them transmit, and which are plugged in.',
  },
  gateway: {
    name: 'Gateway',
    definition: 'The one board on USB, through which the other anchors report.',
  },
  track: {
    name: 'Track',
    definition:
      'A recording of a tag that moves. A walk is a track with waypoints, which say where it was.',
  },
  take: {
    name: 'Take',
    definition: 'One recording at a point. A point’s takes are averaged together.',
  },
  condition: {
    name: 'Condition',
    definition:
      'What sets apart readings of the same places that must not be averaged: a radio, a power or a day. One condition is analysed at a time.',
  },
  'calibration-point': {
    name: 'Calibration point',
    definition:
      'A known place whose readings the methods learn from. A test point is only used to score them.',
    pattern: /calibration points?/i,
  },
  rssi: {
    name: 'RSSI, or level',
    definition:
      'Received signal strength indicator: the level at which a packet arrived, in dBm. −40 dBm is strong, and −90 dBm is weak.',
    pattern: /\bRSSI\b/,
  },
  'held-out': {
    name: 'Held out',
    definition:
      'Scored on points that the method did not learn from. This is the error to expect at a new place, and the one to quote.',
    pattern: /held[ -]out/i,
  },
  'in-sample': {
    name: 'In-sample',
    definition:
      'Scored on the same points that the method learned from. That flatters it, so expect a larger error at a new place.',
    pattern: /in-sample/i,
  },
  pinned: {
    name: 'Pinned',
    definition:
      'A level at 1 m or an exponent that was typed in or borrowed. It is used as it is, in place of a value fitted to these readings.',
    pattern: /\bpinned\b/i,
  },
  wcl: {
    name: 'WCL',
    definition:
      'Weighted centroid localisation: the mean of the anchors’ positions, with more weight on those that seem nearer.',
    pattern: /\bWCL\b/,
  },
  exponent: {
    name: 'Path-loss exponent, γ',
    definition:
      'How fast the level falls: by 10 γ dB each time the distance grows tenfold. It is 2 in free space, and usually 1.5 to 4 indoors.',
    pattern: /(?:path-loss exponent|exponent\sγ|γ)/i,
  },
  sigma: {
    name: 'Shadowing, σ',
    definition:
      'The standard deviation of the points’ levels about the fitted line, in dB. The larger it is, the less a level says about distance.',
    pattern: /σ/,
  },
  'one-slope': {
    name: 'One Slope',
    definition:
      'The log-distance model of path loss: the level falls along a straight line against the logarithm of the distance.',
    pattern: /One Slope/,
  },
  censored: {
    name: 'Censored fit',
    definition:
      'A fit that allows for packets too weak to be received. Without it, far points look stronger than they are.',
    pattern: /censored fit/i,
  },
  diverged: {
    name: 'Diverged',
    definition:
      'The error is over ten times the size of the site, so it means nothing. The CSV export has the number.',
    pattern: /diverged/i,
  },
  interval: {
    name: '95 % interval',
    definition:
      'The range in which the true value probably lies, given how few points there are and how much they differ. More points narrow it.',
    pattern: /95\s%\sinterval/,
  },
  region: {
    name: '95 % region',
    definition:
      'The area in which the method expects the tag to be, 19 times out of 20. A large region means that it is unsure.',
    pattern: /95\s%\sregions?/,
  },
  percentile: {
    name: '90th percentile',
    definition: 'Nine out of ten errors are smaller than this.',
    pattern: /90th (?:percentile|pctl\.)/,
  },
  rmse: {
    name: 'RMSE',
    definition: 'Root mean square error. Large errors count for more in it than in the mean.',
    pattern: /\bRMSE\b/,
  },
  fingerprint: {
    name: 'Fingerprint',
    definition:
      'The anchors heard at one place, with their levels. A tag is located by finding the surveyed places with the most similar ones.',
    pattern: /fingerprints?\b/i,
  },
  'radio-map': {
    name: 'Radio map',
    definition:
      'The level expected from each anchor all over the site, learned from the calibration points.',
    pattern: /radio map/i,
  },
  cdf: {
    name: 'CDF',
    definition:
      'Cumulative distribution function: for each size of error, the share of the points that err by no more.',
    pattern: /\bCDF\b/,
  },
  'cramer-rao': {
    name: 'Cramér-Rao bound',
    definition:
      'The least error that an unbiased method can reach from ranges alone, with these anchors and this much shadowing.',
    pattern: /Cramér-Rao(?: bound)?/,
  },
} satisfies Record<string, GlossaryEntry>;

export type TermId = keyof typeof ENTRIES;
export const GLOSSARY: Record<TermId, GlossaryEntry> = ENTRIES;

export interface TextPiece {
  text: string;
  /** Null for the words between terms. */
  termId: TermId | null;
}

/** Cuts a text at the first mention of each term. */
export function splitAtTerms(text: string): TextPiece[] {
  const mentions = (Object.keys(GLOSSARY) as TermId[]).flatMap((termId) => {
    const match = GLOSSARY[termId].pattern?.exec(text);
    return match ? { termId, start: match.index, end: match.index + match[0].length } : [];
  });
  const pieces: TextPiece[] = [];
  let position = 0;
  for (const { termId, start, end } of mentions.sort((a, b) => a.start - b.start)) {
    if (start < position) continue;
    pieces.push({ text: text.slice(position, start), termId: null });
    pieces.push({ text: text.slice(start, end), termId });
    position = end;
  }
  pieces.push({ text: text.slice(position), termId: null });
  return pieces.filter((piece) => piece.text !== '');
}
