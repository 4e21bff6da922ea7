<!-- What a comparison holds, and the settings that it gives to all its campaigns. -->
<script lang="ts">
  import { rollup } from 'd3-array';
  import type { ComparedCase } from '../../core/analysis/compare';
  import { compact } from '../../core/common/collections';
  import {
    type ComparisonChoices,
    MEASURES,
    methodRows,
  } from '../../core/present/results/comparison';
  import { conditionLabel } from '../../core/present/results/condition-text';
  import { WHY_PROTOCOLS_DIFFER } from '../../core/present/results/scoring-text';
  import Choice from '../shared/Choice.svelte';
  import { PROTOCOL_OPTIONS, STATISTIC_OPTIONS } from '../shared/setting-options';

  interface Props {
    cases: ComparedCase[];
    choices: ComparisonChoices;
    settings: Record<string, string>;
    conditions: string[] | null;
  }

  const OWN: [null, string] = [null, 'As in each campaign'];
  const MEASURE_OPTIONS = Object.entries(MEASURES).map(
    ([id, { name }]) => [id, name] as [ComparisonChoices['measure'], string],
  );

  let {
    cases,
    choices = $bindable(),
    settings = $bindable(),
    conditions = $bindable(),
  }: Props = $props();
  const methodNames = $derived(
    rollup(
      methodRows(cases),
      (rows) => rows.map(({ name }) => name).join(' and '),
      ({ id }) => id,
    ),
  );
  const conditionNames = $derived(
    new Map(
      compact(cases.map(({ condition }) => condition)).map((condition) => [
        condition,
        conditionLabel(condition),
      ]),
    ),
  );
  const isPositioning = $derived(cases[0]!.basis.kind === 'positioning');

  function setSetting(name: string, value: string | null): void {
    const { [name]: _, ...others } = settings;
    settings = value === null ? others : { ...others, [name]: value };
  }
</script>

{#snippet checklist(
  title: string,
  names: Map<string, string>,
  kept: string[] | null,
  onchange: (kept: string[] | null) => void,
)}
  {const all = $derived([...names.keys()])}
  {const shown = $derived(kept ?? all)}
  <fieldset>
    <legend><b>{title}</b></legend>
    <div class="row">
      {#each names as [id, name] (id)}
        <label class="choice">
          <input
            type="checkbox"
            checked={shown.includes(id)}
            disabled={shown.length === 1 && shown.includes(id)}
            onchange={({ currentTarget: { checked } }) => {
              const changed = all.filter((other) =>
                other === id ? checked : shown.includes(other),
              );
              onchange(changed.length === all.length ? null : changed);
            }}
          />
          {name}
        </label>
      {/each}
    </div>
  </fieldset>
{/snippet}

<section class="card">
  <h2>What is compared</h2>
  {@render checklist(
    'Methods',
    methodNames,
    choices.methodIds,
    (methodIds) => (choices = { ...choices, methodIds }),
  )}
  {#if conditionNames.size > 1}{@render checklist(
      'Conditions',
      conditionNames,
      conditions,
      (kept) => (conditions = kept),
    )}{/if}
  <div class="columns" style:--column="230px">
    <Choice
      label="The table shows"
      options={MEASURE_OPTIONS}
      value={choices.measure}
      onchange={(measure) => (choices = { ...choices, measure })}
    />
    <Choice
      label="A link’s level"
      options={[OWN, ...STATISTIC_OPTIONS]}
      value={settings.statistic ?? null}
      onchange={(value) => setSetting('statistic', value)}
    />
    {#if isPositioning}
      <Choice
        label="Points to hold out"
        options={[OWN, ...PROTOCOL_OPTIONS]}
        value={settings.protocol ?? null}
        onchange={(value) => setSetting('protocol', value)}
      />
    {/if}
  </div>
  {#if settings.protocol}<p class="hint">{WHY_PROTOCOLS_DIFFER}</p>{/if}
</section>

<style>
  fieldset .row {
    gap: 6px 20px;
    margin-top: 6px;
  }
</style>
