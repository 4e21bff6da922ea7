<!-- Adjusts a figure's series, labels and size, and shows it as it will be saved. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { exhibitFigure } from '../../core/present/publishing/exhibit-figure';
  import { type FigureWidth, svgFile } from '../../core/present/publishing/figure';
  import { choicesOf, withChoices } from '../../core/present/publishing/figure-choices';
  import Dialog from './Dialog.svelte';
  import { type FigureSpec, FIGURE_FORMATS } from './export-formats';
  import Segmented from './Segmented.svelte';

  interface Props {
    spec: FigureSpec;
    campaignName: string;
    onclose(): void;
  }

  const WIDTHS: [FigureWidth, string][] = [
    ['one-column', 'One column'],
    ['two-columns', 'Two columns'],
  ];

  let { spec, campaignName, onclose }: Props = $props();
  let width = $state<FigureWidth>('two-columns');
  const choices = $state(untrack(() => ('series' in spec ? choicesOf(spec) : null)));

  const adjusted = $derived({ ...('series' in spec ? withChoices(spec, choices!) : spec), width });
  const preview = $derived(
    `data:image/svg+xml,${encodeURIComponent(svgFile(exhibitFigure(adjusted, adjusted.width)))}`,
  );
</script>

<Dialog title="Adjust the figure" width={980} {onclose}>
  <div class="adjust">
    <div class="stack">
      <Segmented
        label="Width"
        options={WIDTHS}
        value={width}
        onchange={(chosen) => (width = chosen)}
      />
      {#if choices}
        {#each Object.entries(choices.labels) as [own, label] (own)}
          <div class="series">
            <input
              type="checkbox"
              aria-label="Show {own}"
              checked={label !== null}
              onchange={({ currentTarget }) =>
                (choices.labels[own] = currentTarget.checked ? own : null)}
            />
            <input
              type="text"
              aria-label="Label of {own}"
              disabled={label === null}
              value={label ?? own}
              oninput={({ currentTarget }) => (choices.labels[own] = currentTarget.value)}
            />
          </div>
        {/each}
        <label class="labelled">
          <span>Title of the x axis</span><input type="text" bind:value={choices.xTitle} />
        </label>
        <label class="labelled">
          <span>Title of the y axis</span><input type="text" bind:value={choices.yTitle} />
        </label>
      {/if}
    </div>
    <div class="stack">
      <img src={preview} alt="The figure, as it will be saved" />
      <div class="row">
        {#each FIGURE_FORMATS as format (format)}
          <button onclick={() => format.run(adjusted, campaignName)}>{format.label}</button>
        {/each}
      </div>
    </div>
  </div>
</Dialog>

<style>
  .adjust {
    display: grid;
    grid-template-columns: 320px minmax(0, 1fr);
    align-items: start;
    gap: 20px;
  }

  .adjust > .stack {
    gap: 8px;
  }

  .series {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  img {
    align-self: start;
    justify-self: start;
    max-width: 100%;
    border: 1px solid var(--line);
  }

  @media (width < 800px) {
    .adjust {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
