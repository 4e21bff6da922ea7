import { range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyText } from '../../testing/texts';
import { type TableSpec, numberColumn, positionColumns, textColumn } from '../results/table';
import { tableLatex } from './latex-table';
import { latexText } from './latex-text';
import { splitToFitPage } from './table-layout';

const POINTS: TableSpec = {
  title: 'Points',
  cautions: ['Simulated'],
  columns: [textColumn('Point'), ...positionColumns('True', 1), numberColumn('Loss', '%', 0)],
  rows: [{ key: 'a', cells: ['a_1', -1.26, 2, 5] }],
};

describe('text', () => {
  it.each([
    ['=1+1', '=1+1'],
    ['<b>', '\\textless{}b\\textgreater{}'],
    ['\\input{x}', '\\textbackslash{}input\\{x\\}'],
    ['5% & $_#', '5\\% \\& \\$\\_\\#'],
    ['^^5c', '\\textasciicircum{}\\textasciicircum{}5c'],
    ['[1]--', '{[}1]-{}-'],
    ['São γ', 'S\\~{a}o \\ensuremath{\\gamma}'],
    ['北', '{[U+5317]}'],
  ])('writes %s as %s', (text, latex) => expect(latexText(text)).toBe(latex));

  it('is ASCII on one line, with balanced braces and no unescaped special character', () => {
    const property = fc.property(anyText, (text) => {
      const latex = latexText(text);
      expect(latex).toMatch(/^[ -~]*$/);
      let unescaped = latex
        .replace(/\\ensuremath\{(\{\})?[_^]/g, '{')
        .replace(/\\[^\\a-zA-Z]/g, '');
      expect(unescaped).not.toMatch(/[#$%&_^]|\\\\/);
      while (/\{[^{}]*\}/.test(unescaped)) unescaped = unescaped.replace(/\{[^{}]*\}/, '');
      expect(unescaped).not.toMatch(/[{}]/);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('never lets a word become a command', () => {
    const property = fc.property(anyText, anyText, (before, after) => {
      expect(latexText(`${before}input${after}`)).not.toMatch(/\\[a-zA-Z]*input/);
    });
    fc.assert(property, { seed: 1, examples: [['\\', '{x}']] });
  });
});

describe('a table', () => {
  it('is a booktabs float with units, a true minus sign and its cautions', () => {
    expect(tableLatex(POINTS)).toBe(String.raw`% Needs \usepackage{booktabs}
\begin{table}[htbp]
\centering
\caption{Points. Simulated data: no radio was involved.}\label{tab:points}
\medskip\footnotesize\setlength{\tabcolsep}{4pt}
\begin{tabular}{@{}lrrr@{}}
\toprule
 & \multicolumn{2}{c}{True (m)} &  \\
\cmidrule(l){2-3}
Point & x & y & \parbox[b]{3.4em}{\raggedleft\strut Loss (\%)\strut} \\
\midrule
a\_1 & \ensuremath{-}1.3 & 2.0 & 5 \\
\bottomrule
\end{tabular}
\end{table}
`);
  });

  it('runs over pages when it is long', () => {
    const latex = tableLatex({ ...POINTS, rows: range(100).map(() => POINTS.rows[0]) });
    expect(latex).toMatch(/^% Needs \\usepackage\{booktabs,longtable\}[^]*\\endhead/);
    expect(latex.match(/^a\\_1 /gm)).toHaveLength(100);
  });

  it('is cut into parts that name every row and hold each number once', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 60 }),
      fc.boolean(),
      (count, grouped) => {
        const columns = range(count).map((index) =>
          numberColumn(`A${index}`, 'm', 0, {
            group: grouped ? `G${Math.floor(index / 2)}` : undefined,
          }),
        );
        const parts = splitToFitPage(
          {
            title: '',
            columns: [textColumn('Group'), textColumn('Fit'), ...columns],
            rows: [{ key: '', cells: ['low', 'Censored', ...range(count)] }],
          },
          43,
        );
        const rows = parts.map(({ rows: [row] }) => row);
        expect(rows.flatMap((row) => row.slice(2))).toEqual(range(count).map(String));
        for (const row of rows) expect(row.slice(0, 2)).toEqual(['low', 'Censored']);
        for (const part of parts) {
          expect(part.columns.reduce((em, { widthEm }) => em + widthEm, 0)).toBeLessThan(43);
          if (grouped) expect(Number(part.rows[0][2]) % 2).toBe(0);
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('leaves out a column that has no number, but never one of a group', () => {
    const [part] = splitToFitPage(
      { ...POINTS, rows: [{ key: '', cells: ['P', null, 2, null] }] },
      43,
    );
    expect(part.rows).toEqual([['P', '—', '2.0']]);
  });
});
