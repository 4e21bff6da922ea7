// The title, subject and cautions that every table, chart and plan carries.
import type { Campaign } from '../../campaign/campaign';

export const CAUTIONS = {
  Simulated: 'Simulated data: no radio was involved.',
  'In-sample': 'In-sample: scored on the points that it learned from.',
  'Pinned values': 'Uses pinned values.',
  'Picked on the test points':
    'The best value was picked on the points that are scored, which flatters it.',
};

export type Caution = keyof typeof CAUTIONS;

export interface Captioned {
  title: string;
  /** Which method, model or point it is about. */
  subject?: string;
  /** A sentence with all the settings behind it, for a caption in a paper. */
  settings?: string;
  /** Caveats that go with it wherever it is copied. */
  cautions?: Caution[];
}

export function markedIfSimulated<T extends Captioned>(
  spec: T,
  { simulated }: Pick<Campaign, 'simulated'>,
): T {
  if (!simulated) return spec;
  return { ...spec, cautions: ['Simulated', ...(spec.cautions ?? [])] };
}

export function cautionText({ cautions = [] }: Captioned): string {
  return cautions.map((caution) => CAUTIONS[caution]).join(' ');
}

export function fullTitle({ title, subject }: Captioned): string {
  return subject ? `${title}: ${subject}` : title;
}

export function captionOf(spec: Captioned): string {
  return `${fullTitle(spec)}. ${cautionText(spec)}`.trimEnd();
}
