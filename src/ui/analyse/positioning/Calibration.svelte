<!-- Each anchor's path-loss model, with the controls that choose how it is fitted or pin it. -->
<script lang="ts">
  import { pinnedExtent } from '../../../core/analysis/locating/calibration';
  import { withPins } from '../../../core/analysis/ranging/borrowed-models';
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import { NO_PINS } from '../../../core/campaign/campaign';
  import { formatCount, formatList } from '../../../core/common/text';
  import { calibrationTable } from '../../../core/present/results/positioning-tables';
  import type { ShownResult } from '../../../core/present/results/shown-result';
  import type { TableRow } from '../../../core/present/results/table';
  import DataTable from '../../shared/DataTable.svelte';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import BorrowModel from './BorrowModel.svelte';

  interface Props {
    open: OpenCampaign;
    positioning: PositioningResult;
    shown: ShownResult;
  }

  let { open, positioning, shown }: Props = $props();
  let borrowing = $state(false);
  let editing = $state(false);

  const { campaign } = $derived(open);
  const { run } = $derived(shown);
  const isThesisRun = $derived(run === positioning.thesis);
  const table = $derived(calibrationTable(campaign, positioning.placedAnchors, shown));
  const fittedNames = $derived(
    positioning.placedAnchors
      .filter((_, index) => run.models[index]!.referenceSource === 'fitted')
      .map(({ name }) => name),
  );
  const pinnedExponents = $derived(
    new Set(campaign.anchors.map(({ pinnedExponent }) => pinnedExponent)),
  );
  const commonExponent = $derived(pinnedExponents.size === 1 ? [...pinnedExponents][0]! : null);

  function unpin(): void {
    open.updateWithUndo(withPins(campaign, null, NO_PINS), 'Removed the pins.');
  }
</script>

{#snippet pinField(
  { key, cells: [name] }: TableRow,
  text: string,
  pin: 'pinnedReferenceDbm' | 'pinnedExponent',
)}
  {const isLevel = $derived(pin === 'pinnedReferenceDbm')}
  <NumberField
    bare
    label="Pinned {isLevel ? 'level at 1 m' : 'exponent'} of {name}"
    value={campaign.anchors.find(({ id }) => id === key)?.[pin] ?? null}
    placeholder={text}
    rule={isLevel ? NUMBER_RULES.reference : NUMBER_RULES.exponent}
    onchange={(value) => open.update(withPins(campaign, key, { [pin]: value }))}
    onclear={() => open.update(withPins(campaign, key, { [pin]: null }))}
  />
{/snippet}
{#snippet level(row: TableRow, text: string)}{@render pinField(
    row,
    text,
    'pinnedReferenceDbm',
  )}{/snippet}
{#snippet exponent(row: TableRow, text: string)}{@render pinField(
    row,
    text,
    'pinnedExponent',
  )}{/snippet}

<section class="card">
  <ResultHeading title={table.title} {table}>
    <div class="row">
      {#if pinnedExtent(run.models) !== 'none'}<button onclick={unpin}>Remove pins</button>{/if}
      <button onclick={() => (borrowing = true)}>Use a ranging fit</button>
      <button onclick={() => (editing = !editing)}>{editing ? 'Done' : 'Pin values'}</button>
    </div>
  </ResultHeading>
  <DataTable
    {table}
    custom={editing ? { 1: level, 3: exponent } : {}}
    pageSize={6}
    editable={editing}
  />
  {#if editing}
    <NumberField
      label="Pin one exponent for all anchors"
      value={commonExponent}
      rule={NUMBER_RULES.exponent}
      onchange={(pinnedExponent) => open.update(withPins(campaign, null, { pinnedExponent }))}
      onclear={() => open.update(withPins(campaign, null, { pinnedExponent: null }))}
    />
    <p class="hint">Type a value to pin it. Empty the field to derive it again.</p>
  {:else if pinnedExtent(run.models) === 'all'}
    <p class="hint">Remove the pins to derive these from the readings.</p>
  {:else if isThesisRun}
    <label class="row hint">
      Each level is measured nearest to 1 m, and γ is the mean exponent of
      <select
        class="compact"
        value={positioning.thesis.exponentAnchorId}
        onchange={({ currentTarget }) =>
          open.set('analysis', { exponentAnchorId: currentTarget.value })}
      >
        {#each positioning.placedAnchors as { id, name } (id)}<option value={id}>
            {name}
          </option>{/each}
      </select>
    </label>
    {#if fittedNames.length > 0}
      <p class="hint warn">
        No point lies near 1 m from {formatList(fittedNames)}, so the values marked “fitted” come
        from a least-squares fit.
      </p>
    {/if}
  {:else}
    <Segmented
      label="Exponents"
      options={[
        ['shared', 'One exponent'],
        ['per-anchor', 'An exponent per anchor'],
      ]}
      value={campaign.analysis.exponents}
      onchange={(exponents) => open.set('analysis', { exponents })}
    />
    <p class="hint">
      {#if run.trainingPointCount === 0}No point with a known place is there to fit.{:else}
        A least-squares fit to {formatCount(run.trainingPointCount, 'point')}, with a gain for each
        anchor.
        {#if run.scoring !== 'test-points'}Each estimate uses a fit without its own point.{/if}{/if}
    </p>
  {/if}
</section>
{#if borrowing}<BorrowModel {open} onclose={() => (borrowing = false)} />{/if}
