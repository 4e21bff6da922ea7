// The pieces of a report, as HTML. Figures and tables are numbered in the order that they are made.
import { type Content, type MarkupElement, element } from '../drawing/markup';
import { chartFigure } from '../publishing/chart-figure';
import type { Figure, FigureOptions } from '../publishing/figure';
import { planFigure } from '../publishing/plan-figure';
import { type PrintedColumn, type TablePart, splitToFitPage } from '../publishing/table-layout';
import { type Captioned, fullTitle, markedIfSimulated } from '../results/captions';
import type { ChartSpec } from '../results/chart';
import type { PlanSpec } from '../results/plan';
import { type TableSpec, headingsOf, withNoBreakSpaces } from '../results/table';

/** The 178 mm between the margins of A4, and the ems of a table that fit there even in a wide font. */
const PAGE_PX = 672;
const PAGE_EM = 57;
const HALF_PX = 328;
/** So that two plans share a page. */
const PLAN_HEIGHT_PX = 410;
/** A longer table may break across pages. */
const MAX_UNBROKEN_ROWS = 20;

export const ONE_SLOPE = 'P(d) = P(1 m) − 10 γ log₁₀(d)'.replaceAll(' ', '\u00a0');

export function section(title: string, ...content: Content[]): MarkupElement {
  return element('section', {}, element('h2', {}, title), content);
}

export function subheading(title: string): MarkupElement {
  return element('h3', {}, title);
}

export function paragraph(...sentences: (string | null | false)[]): Content {
  const text = sentences.filter(Boolean).join(' ');
  return text && element('p', {}, text);
}

export function bulletList(items: Content[]): MarkupElement {
  return element(
    'ul',
    {},
    items.map((item) => element('li', {}, item)),
  );
}

/** Terms with no value are left out. */
export function definitionList(
  entries: [term: string, value: string | null | false][],
): MarkupElement {
  return element(
    'dl',
    {},
    entries.map(
      ([term, value]) =>
        value && element('div', {}, element('dt', {}, term), element('dd', {}, value)),
    ),
  );
}

function classOf({ holds, wraps }: PrintedColumn): string | null {
  return holds === 'text' ? (wraps ? 'text wraps' : 'text') : null;
}

function head({ columns }: TablePart): MarkupElement {
  const headings = headingsOf(columns);
  const under = columns.filter(({ group }) => group);
  const top = headings.map(({ text, columns: at, grouped }) =>
    element(
      'th',
      grouped
        ? { colspan: at.length, class: 'group' }
        : { rowspan: under.length > 0 ? 2 : null, class: classOf(columns[at[0]!]!) },
      withNoBreakSpaces(text),
    ),
  );
  const titles = under.map(({ title }) => element('th', {}, title));
  return element(
    'thead',
    {},
    element('tr', {}, top),
    under.length > 0 && element('tr', {}, titles),
  );
}

function rowsOf(rows: string[][], { columns }: TablePart, kind: string | null): Content {
  const cell = (text: string, at: number): MarkupElement =>
    element('td', { class: classOf(columns[at]!) }, text);
  const lines = rows.map((texts) => element('tr', {}, texts.map(cell)));
  return lines.length > 0 && element('tbody', { class: kind }, lines);
}

export class ReportPage {
  readonly #simulated: boolean;
  #figures = 0;
  #tables = 0;

  constructor(simulated: boolean) {
    this.#simulated = simulated;
  }

  table(spec: TableSpec): Content {
    const parts = splitToFitPage(spec, PAGE_EM);
    const number = `Table ${++this.#tables}`;
    return parts.map((part, index) => {
      const name = parts.length > 1 ? `${number}, part ${index + 1} of ${parts.length}` : number;
      const notes = index === parts.length - 1 && spec.notes?.join(' ');
      return element(
        'div',
        { class: part.rows.length > MAX_UNBROKEN_ROWS ? 'table' : 'table whole' },
        element('p', { class: 'caption' }, this.#caption(name, spec)),
        element(
          'table',
          { 'aria-label': fullTitle(spec) },
          head(part),
          rowsOf(part.rows, part, null),
          rowsOf(part.totals, part, 'totals'),
        ),
        notes && element('p', { class: 'note' }, notes),
      );
    });
  }

  chart(spec: ChartSpec, words = ''): MarkupElement {
    return this.#figure(spec, chartFigure, PAGE_PX, words);
  }

  plan(spec: PlanSpec, words = ''): MarkupElement {
    return this.#figure(spec, planFigure, PAGE_PX, words);
  }

  /** Two to a row. */
  smallCharts(...specs: ChartSpec[]): MarkupElement {
    const figures = specs.map((spec) => this.#figure(spec, chartFigure, HALF_PX, ''));
    return element('div', { class: 'pair' }, figures);
  }

  #caption(name: string, described: Captioned): Content {
    const { cautions = [] } = markedIfSimulated(described, { simulated: this.#simulated });
    return [
      element('b', {}, `${name}. `),
      `${fullTitle(described)}. `,
      cautions.map((caution) => [element('mark', {}, caution), ' ']),
    ];
  }

  #figure<Spec extends Captioned>(
    spec: Spec,
    draw: (spec: Spec, options: FigureOptions) => Figure,
    widthPx: number,
    words: string,
  ): MarkupElement {
    const number = ++this.#figures;
    const { svg } = draw(
      { ...spec, cautions: [] },
      { widthPx, maxPlanHeightPx: PLAN_HEIGHT_PX, id: `figure-${number}`, captioned: true },
    );
    return element(
      'figure',
      {},
      svg,
      element('figcaption', {}, this.#caption(`Figure ${number}`, spec), words),
    );
  }
}
