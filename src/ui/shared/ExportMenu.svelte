<!-- The one control by which any table, chart or plan leaves the app. -->
<script lang="ts" module>
  import type { ChartSpec } from '../../core/present/results/chart';
  import type { PlanSpec } from '../../core/present/results/plan';
  import type { TableSpec } from '../../core/present/results/table';

  /** What to export. These are read only while the menu is open, so a costly one is computed on demand. */
  export interface Exported {
    table?: TableSpec;
    chart?: ChartSpec;
    plan?: PlanSpec;
    /** Offers “Show the table”, for a table that is not on screen. A chart always offers it. */
    tableUnseen?: boolean;
  }
</script>

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import { chartTable } from '../../core/present/results/chart';
  import {
    type Captioned,
    fullTitle,
    markedIfSimulated,
  } from '../../core/present/results/captions';
  import { workspaceManager } from '../state/workspace.svelte';
  import DataTable from './DataTable.svelte';
  import Dialog from './Dialog.svelte';
  import type { Format } from './export-formats';
  import IconButton from './IconButton.svelte';

  const CONFIRM_MS = 2000;

  let { name, ...exported }: Exported & { name: string } = $props();
  const id = $props.id();
  let menu: HTMLElement;
  let open = $state(false);
  let copied = $state(false);
  let shownTable = $state.raw<TableSpec | null>(null);
  let adjusted = $state.raw<ChartSpec | PlanSpec | null>(null);

  const campaign = $derived(
    workspaceManager.workspace?.open.campaign ?? { name: '', simulated: false },
  );
  const figure = $derived(exported.chart ?? exported.plan);
  const table = $derived(exported.table ?? (exported.chart && chartTable(exported.chart)));

  async function run<Spec extends Captioned>(format: Format<Spec>, spec: Spec): Promise<void> {
    menu.hidePopover();
    const status = await format.run(markedIfSimulated(spec, campaign), campaign.name);
    copied = status === 'copied';
    if (copied) setTimeout(() => (copied = false), CONFIRM_MS);
  }

  function showTable(spec: TableSpec): void {
    menu.hidePopover();
    shownTable = spec;
  }

  function adjustFigure(): void {
    menu.hidePopover();
    adjusted = markedIfSimulated(figure!, campaign);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!open) return;
    // Space and Esc would otherwise start or stop a take.
    event.stopPropagation();
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const items = [...menu.querySelectorAll('button')];
    const index = items.findIndex((item) => item === event.target);
    const nextIndex = (index + 1) % items.length;
    const previousIndex = index > 0 ? index - 1 : items.length - 1;
    items[event.key === 'ArrowDown' ? nextIndex : previousIndex]?.focus();
  }

  function onfocusout({ currentTarget, relatedTarget }: FocusEvent): void {
    const focusLeft =
      relatedTarget instanceof Node && !(currentTarget as Node).contains(relatedTarget);
    if (open && focusLeft) menu.hidePopover();
  }
</script>

{#snippet item(label: string, detail: string, onclick: () => void)}
  <button type="button" class="quiet" {onclick}>{label} <small>{detail}</small></button>
{/snippet}

<div class="export" role="presentation" {onkeydown} {onfocusout}>
  <span class={['hint', 'good', { copied }]} aria-live="polite">{copied ? 'Copied' : ''}</span>
  <IconButton label="Export {name}" icon={copied ? Check : Download} popovertarget={id} />
  <div
    {id}
    popover="auto"
    role="group"
    aria-label="Formats"
    bind:this={menu}
    onbeforetoggle={({ newState }) => (open = newState === 'open')}
  >
    {#if open}
      {#await import('./export-formats') then { FIGURE_FORMATS, TABLE_FORMATS }}
        {#each figure ? FIGURE_FORMATS : [] as format (format)}
          {@render item(format.label, format.detail, () => run(format, figure!))}
        {/each}
        {#if figure}{@render item('Adjust the figure…', 'series, labels, size', adjustFigure)}{/if}
        {#if table}
          {#if figure}<hr />{/if}
          {#if exported.chart || exported.tableUnseen}
            {@render item('Show the table', '', () => showTable(table))}
          {/if}
          {#each TABLE_FORMATS as format (format)}
            {@render item(format.label, format.detail, () => run(format, table))}
          {/each}
        {/if}
      {/await}
    {/if}
  </div>
</div>
{#if adjusted}
  {#await import('./FigureDialog.svelte') then { default: FigureDialog }}
    <FigureDialog spec={adjusted} campaignName={campaign.name} onclose={() => (adjusted = null)} />
  {/await}
{/if}
{#if shownTable}
  <Dialog title={fullTitle(shownTable)} width={760} onclose={() => (shownTable = null)}>
    <DataTable table={shownTable} pageSize={15} />
  </Dialog>
{/if}

<style>
  .export {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
  }

  /* It floats, so that the heading does not shift. */
  .copied {
    position: absolute;
    right: 100%;
    padding: 4px 2px 4px 10px;
    background: var(--surface);
    color: var(--good);
  }

  [popover] {
    width: 280px;
    padding: 5px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  /* A browser that cannot hang the menu from its button centres it. */
  @supports (position-area: bottom) {
    [popover] {
      inset: auto;
      margin: 4px 0;
      position-area: bottom span-left;
      position-try-fallbacks:
        flip-block,
        flip-inline,
        flip-block flip-inline;
    }
  }

  [popover] button {
    justify-content: space-between;
    width: 100%;
    min-height: 34px;
    padding-inline: 10px;
    color: var(--text);
    outline-offset: -2px;
  }

  small {
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
  }

  hr {
    margin: 5px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
