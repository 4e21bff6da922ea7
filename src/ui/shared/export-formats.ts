// The formats in which a table or a figure is exported. It is loaded when a menu first opens.
import { withFloorChanged } from '../../core/campaign/floors';
import { exhibitFigure } from '../../core/present/publishing/exhibit-figure';
import {
  type Figure,
  type FigureWidth,
  PX_PER_INCH,
  svgFile,
} from '../../core/present/publishing/figure';
import { fileStemOf } from '../../core/present/publishing/file-stem';
import { tableLatex } from '../../core/present/publishing/latex-table';
import { PRINT_DPI, withResolution } from '../../core/present/publishing/png';
import { clipboardForms, tableCsv } from '../../core/present/publishing/spreadsheet';
import type { Captioned } from '../../core/present/results/captions';
import type { ChartSpec } from '../../core/present/results/chart';
import { type PlanSpec, shownFloor } from '../../core/present/results/plan';
import type { TableSpec } from '../../core/present/results/table';
import { download } from '../browser/download';
import { notices } from '../state/notices.svelte';

export interface Format<Spec> {
  label: string;
  detail: string;
  run(spec: Spec, campaignName: string): Promise<'saved' | 'copied' | 'failed'>;
}

export type FigureSpec = (ChartSpec | PlanSpec) & { width?: FigureWidth };

function downloadAs<Spec extends Captioned>(
  extension: string,
  make: (spec: Spec) => Blob | Promise<Blob | null>,
): Format<Spec>['run'] {
  return async (spec, campaignName) => {
    const content = await make(spec);
    if (!content) return 'failed';
    download(`${fileStemOf(campaignName, spec)}.${extension}`, content);
    return 'saved';
  };
}

function svgBlob(figure: Figure): Blob {
  return new Blob([svgFile(figure)], { type: 'image/svg+xml' });
}

async function loadImage(url: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = url;
  await image.decode();
  return image;
}

/** A floor plan is stored as WebP, which many programs that read SVG leave blank. */
async function withPngFloor(spec: FigureSpec): Promise<FigureSpec> {
  if ('series' in spec) return spec;
  const floor = shownFloor(spec);
  const floorImage = floor.image;
  if (!floorImage?.dataUrl.startsWith('data:image/webp')) return spec;
  const image = await loadImage(floorImage.dataUrl);
  const canvas = document.createElement('canvas');
  canvas.width = image.naturalWidth;
  canvas.height = image.naturalHeight;
  canvas.getContext('2d')!.drawImage(image, 0, 0);
  const converted = { ...floorImage, dataUrl: canvas.toDataURL('image/png') };
  const floors = withFloorChanged(spec.campaign.floors, floor.id, { image: converted });
  return { ...spec, campaign: { ...spec.campaign, floors } };
}

async function pngBlob(figure: Figure): Promise<Blob | null> {
  const toDots = (px: number): number => Math.round((px * PRINT_DPI) / PX_PER_INCH);
  const url = URL.createObjectURL(svgBlob(figure));
  try {
    const image = await loadImage(url);
    const canvas = new OffscreenCanvas(toDots(figure.widthPx), toDots(figure.heightPx));
    // Journals refuse transparency, and rounding can leave a sliver of the canvas bare.
    const context = canvas.getContext('2d')!;
    context.fillStyle = '#fff';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    const blob = await canvas.convertToBlob();
    const png = new Uint8Array(await blob.arrayBuffer());
    return new Blob(withResolution(png, PRINT_DPI) as BlobPart[], { type: 'image/png' });
  } catch {
    notices.error('This browser could not draw so large a picture. Save the figure as SVG.');
    return null;
  } finally {
    URL.revokeObjectURL(url);
  }
}

async function copyTable(table: TableSpec): Promise<'copied' | 'failed'> {
  const forms = Object.entries(clipboardForms(table)).map(([type, text]) => [
    type,
    new Blob([text], { type }),
  ]);
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(forms))]);
    return 'copied';
  } catch {
    notices.error('The browser did not let Baliza use the clipboard. Save the table as CSV.');
    return 'failed';
  }
}

export const FIGURE_FORMATS: Format<FigureSpec>[] = [
  {
    label: 'Figure as PNG',
    detail: `${PRINT_DPI} dpi`,
    run: downloadAs('png', (spec) => pngBlob(exhibitFigure(spec, spec.width))),
  },
  {
    label: 'Figure as SVG',
    detail: 'vector',
    run: downloadAs('svg', async (spec) =>
      svgBlob(exhibitFigure(await withPngFloor(spec), spec.width)),
    ),
  },
];

export const TABLE_FORMATS: Format<TableSpec>[] = [
  { label: 'Copy the table', detail: 'as shown', run: copyTable },
  {
    label: 'Table as CSV',
    detail: 'unrounded',
    run: downloadAs('csv', (table) => new Blob([tableCsv(table)], { type: 'text/csv' })),
  },
  {
    label: 'Table as LaTeX',
    detail: 'booktabs',
    run: downloadAs('tex', (table) => new Blob([tableLatex(table)], { type: 'application/x-tex' })),
  },
];
