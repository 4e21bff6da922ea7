// What a merge found to differ between the campaign here ("mine") and the file ("theirs").

/** `both` keeps two items, joins two notes, or counts a lookalike take as a new one. */
export type Answer = 'mine' | 'theirs' | 'both';

/** By the key of a difference. */
export type Answers = Record<string, Answer>;

export interface Difference {
  /** The same whenever the same two things are merged, so that an answer finds its question. */
  key: string;
  /** Such as "Anchor R1". */
  subject: string;
  /** Such as "position". */
  aspect: string;
  mine: string;
  theirs: string;
  /** Why the user has to choose; null where the merge could tell. */
  reason: string | null;
  /** The answers on offer, each with what it would do. */
  options: [Answer, label: string][];
  /** Null while the question is open. The merge then goes on as if it were `mine`. */
  answer: Answer | null;
}

export function openQuestions(differences: Difference[]): Difference[] {
  return differences.filter(({ answer }) => answer === null);
}

/** For where there is no dialog. */
export function questionText({ subject, aspect, mine, theirs, reason }: Difference): string {
  return `${subject}, ${aspect}: ${mine} here, and ${theirs} in the file. ${reason} Which is right?`;
}
