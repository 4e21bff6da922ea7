<!-- Chooses between CDFs and bars, and what the CDFs are of. -->
<script lang="ts">
  import type { ComparedCase } from '../../core/analysis/compare';
  import {
    type ComparisonChoices,
    caseLabels,
    featuredRow,
    methodRows,
  } from '../../core/present/results/comparison';
  import Segmented from '../shared/Segmented.svelte';

  interface Props {
    cases: ComparedCase[];
    choices: ComparisonChoices;
    onchange(change: Partial<ComparisonChoices>): void;
  }

  const FIGURES: [ComparisonChoices['figure'], string][] = [
    ['cdf', 'CDFs'],
    ['bars', 'Bars'],
  ];

  let { cases, choices, onchange }: Props = $props();
  const rows = $derived(methodRows(cases, choices.methodIds));
</script>

<div class="row">
  {#if choices.figure === 'cdf'}
    <select
      aria-label="Subject of the figure"
      value={choices.cdfOf ?? featuredRow(rows, choices).key}
      onchange={({ currentTarget }) => onchange({ cdfOf: currentTarget.value })}
    >
      <optgroup label="One method, in every condition">
        {#each rows as { key, name } (key)}<option value={key}>{name}</option>{/each}
      </optgroup>
      <optgroup label="Every method, in one condition">
        {#each caseLabels(cases) as label, index (index)}<option value={label}>
            {label}
          </option>{/each}
      </optgroup>
    </select>
  {/if}
  <Segmented
    label="Kind of figure"
    options={FIGURES}
    value={choices.figure}
    onchange={(figure) => onchange({ figure })}
  />
</div>

<style>
  select {
    width: auto;
    max-width: 240px;
  }
</style>
