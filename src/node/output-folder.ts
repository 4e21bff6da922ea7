// Writes tables and figures as the app's export menu does, under the same names.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { uniqueName } from '../core/common/text';
import { ProblemError } from '../core/files/file';
import { exhibitFigure } from '../core/present/publishing/exhibit-figure';
import { type FigureWidth, svgFile } from '../core/present/publishing/figure';
import { fileStemOf } from '../core/present/publishing/file-stem';
import { tableLatex } from '../core/present/publishing/latex-table';
import { tableCsv } from '../core/present/publishing/spreadsheet';
import type { ChartSpec } from '../core/present/results/chart';
import type { PlanSpec } from '../core/present/results/plan';
import type { TableSpec } from '../core/present/results/table';

export class OutputFolder {
  fileCount = 0;
  readonly #path: string;
  readonly #width: FigureWidth;
  readonly #stems: string[] = [];

  constructor(path: string, width: FigureWidth) {
    this.#path = path;
    this.#width = width;
  }

  write(subfolder: string, name: string, content: string): void {
    try {
      mkdirSync(join(this.#path, subfolder), { recursive: true });
      writeFileSync(join(this.#path, subfolder, name), content);
    } catch (error) {
      throw new ProblemError(
        'storage-failed',
        `Nothing can be written to ${this.#path} (${(error as Error).message}).`,
      );
    }
    this.fileCount += 1;
  }

  writeExhibit(
    subfolder: string,
    campaignName: string,
    spec: TableSpec | ChartSpec | PlanSpec,
  ): void {
    const stem = uniqueName(join(subfolder, fileStemOf(campaignName, spec)), this.#stems);
    this.#stems.push(stem);
    const name = basename(stem);
    if ('columns' in spec) {
      this.write(subfolder, `${name}.tex`, tableLatex(spec));
      this.write(subfolder, `${name}.csv`, tableCsv(spec));
      return;
    }
    this.write(subfolder, `${name}.svg`, svgFile(exhibitFigure(spec, this.#width)));
  }
}
