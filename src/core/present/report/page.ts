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

/** The 178 mm between the margins of A4. */
const PAGE_WIDTH_PX = 672;
/** The widest table that fits between the margins, even in a wide font. */
const PAGE_WIDTH_EM = 57;
const HALF_PAGE_WIDTH_PX = 328;
/** So that two plans share a page. */
const MAX_PLAN_HEIGHT_PX = 410;
/** A longer table may break across pages. */
const MAX_UNBROKEN_ROWS = 20;

export const ONE_SLOPE_FORMULA = 'P(d) = P(1 m) − 10 γ log₁₀(d)'.replaceAll(' ', '\u00a0');

export function section(title: string, ...content: Content[]): MarkupElement {
  return element('section', {}, element('h2', {}, title), content);
}

export function subheading(title: string): MarkupElement {
  return element('h3', {}, title);
}

/** Joins the sentences that are present. With none, there is no paragraph. */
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

function cellClass({ holds, wraps }: PrintedColumn): string | null {
  if (holds !== 'text') return null;
  return wraps ? 'text wraps' : 'text';
}

/** One row of headings, and a second for the columns within groups. */
function tableHead({ columns }: TablePart): MarkupElement {
  const lowerCells = columns
    .filter(({ group }) => group)
    .map(({ title }) => element('th', {}, title));
  const hasTwoRows = lowerCells.length > 0;
  const rowspan = hasTwoRows ? 2 : null;
  const upperCells = headingsOf(columns).map((heading) => {
    const firstColumn = columns[heading.columns[0]!]!;
    const attributes = heading.grouped
      ? { colspan: heading.columns.length, class: 'group' }
      : { rowspan, class: cellClass(firstColumn) };
    return element('th', attributes, withNoBreakSpaces(heading.text));
  });
  return element(
    'thead',
    {},
    element('tr', {}, upperCells),
    hasTwoRows && element('tr', {}, lowerCells),
  );
}

function tableBody(rows: string[][], { columns }: TablePart, className: string | null): Content {
  if (rows.length === 0) return null;
  const cell = (text: string, index: number): MarkupElement =>
    element('td', { class: cellClass(columns[index]!) }, text);
  const htmlRows = rows.map((texts) => element('tr', {}, texts.map(cell)));
  return element('tbody', { class: className }, htmlRows);
}

/** Makes the tables and figures of one report, and keeps count of them. */
export class ReportPage {
  /** Every table and figure so far. */
  readonly exhibits: (TableSpec | ChartSpec | PlanSpec)[] = [];
  readonly #simulated: boolean;
  #figureCount = 0;
  #tableCount = 0;

  constructor(simulated: boolean) {
    this.#simulated = simulated;
  }

  table(spec: TableSpec): Content {
    const parts = splitToFitPage(spec, PAGE_WIDTH_EM);
    this.exhibits.push(spec);
    this.#tableCount++;
    const tableName = `Table ${this.#tableCount}`;
    return parts.map((part, index) => {
      const name =
        parts.length > 1 ? `${tableName}, part ${index + 1} of ${parts.length}` : tableName;
      const notes = index === parts.length - 1 && spec.notes?.join(' ');
      return element(
        'div',
        { class: part.rows.length > MAX_UNBROKEN_ROWS ? 'table' : 'table whole' },
        element('p', { class: 'caption' }, this.#caption(name, spec)),
        element(
          'table',
          { 'aria-label': fullTitle(spec) },
          tableHead(part),
          tableBody(part.rows, part, null),
          tableBody(part.totals, part, 'totals'),
        ),
        notes && element('p', { class: 'note' }, notes),
      );
    });
  }

  chart(spec: ChartSpec, explanation = ''): MarkupElement {
    return this.#figure(spec, chartFigure, PAGE_WIDTH_PX, explanation);
  }

  plan(spec: PlanSpec, explanation = ''): MarkupElement {
    return this.#figure(spec, planFigure, PAGE_WIDTH_PX, explanation);
  }

  /** Two to a row. */
  smallCharts(...specs: ChartSpec[]): MarkupElement {
    const figures = specs.map((spec) => this.#figure(spec, chartFigure, HALF_PAGE_WIDTH_PX, ''));
    return element('div', { class: 'pair' }, figures);
  }

  #caption(name: string, spec: Captioned): Content {
    const { cautions = [] } = markedIfSimulated(spec, { simulated: this.#simulated });
    return [
      element('b', {}, `${name}. `),
      `${fullTitle(spec)}. `,
      cautions.map((caution) => [element('mark', {}, caution), ' ']),
    ];
  }

  #figure<Spec extends ChartSpec | PlanSpec>(
    spec: Spec,
    draw: (spec: Spec, options: FigureOptions) => Figure,
    widthPx: number,
    explanation: string,
  ): MarkupElement {
    this.exhibits.push(spec);
    this.#figureCount++;
    const number = this.#figureCount;
    // The cautions go in the caption, and so are left out of the drawing.
    const { svg } = draw(
      { ...spec, cautions: [] },
      { widthPx, maxPlanHeightPx: MAX_PLAN_HEIGHT_PX, id: `figure-${number}`, hasCaption: true },
    );
    return element(
      'figure',
      {},
      svg,
      element('figcaption', {}, this.#caption(`Figure ${number}`, spec), explanation),
    );
  }
}
