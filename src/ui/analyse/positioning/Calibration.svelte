<script lang="ts">
  import { type Anchor, UNPINNED } from '../../../core/campaign/campaign';
  import type { PositioningResult, Run } from '../../../core/evaluation/analyse-positioning';
  import { type ValueSource, pinning } from '../../../core/locating/calibration';
  import { counted, fixed, listed } from '../../../core/text';
  import AnchorName from '../../shared/AnchorName.svelte';
  import { RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import BorrowModel from './BorrowModel.svelte';

  let { open, positioning, run }: { open: OpenCampaign; positioning: PositioningResult; run: Run } =
    $props();
  let borrowing = $state(false);
  let editing = $state(false);

  const { campaign } = $derived(open);
  const byThesis = $derived(run === positioning.thesis);
  const rows = $derived(
    positioning.anchors.map((anchor, index) => ({ anchor, model: run.models[index]! })),
  );
  const fittedNames = $derived(
    rows.filter(({ model }) => model.referenceSource === 'fitted').map(({ anchor }) => anchor.name),
  );
  const exponents = $derived(new Set(campaign.anchors.map(({ pinnedExponent }) => pinnedExponent)));

  function pinAll(pins: Partial<Anchor>): void {
    open.update({ anchors: campaign.anchors.map((anchor) => ({ ...anchor, ...pins })) });
  }

  function unpin(): void {
    const anchors = campaign.anchors.map((anchor) => ({ ...anchor, ...UNPINNED }));
    open.updateWithUndo({ ...campaign, anchors }, 'Removed the pins.');
  }
</script>

{#snippet cell(
  anchor: Anchor,
  pin: 'pinnedReferenceDbm' | 'pinnedExponent',
  shown: string,
  source: ValueSource,
)}
  {const isLevel = $derived(pin === 'pinnedReferenceDbm')}
  <td>
    {#if editing}
      <NumberField
        bare
        label="Pinned {isLevel ? 'reference level' : 'exponent'} of {anchor.name}"
        value={campaign.anchors.find(({ id }) => id === anchor.id)?.[pin] ?? null}
        placeholder={shown}
        rule={isLevel ? RULES.reference : RULES.exponent}
        onchange={(value) => open.setAnchor(anchor.id, { [pin]: value })}
        onclear={() => open.setAnchor(anchor.id, { [pin]: null })}
      />
    {:else}
      {shown}
    {/if}
  </td>
  <td class="text muted">{source}</td>
{/snippet}

<section class="card">
  <div class="row apart">
    <h2>Calibration</h2>
    <div class="row">
      {#if pinning(run.models) !== 'none'}<button onclick={unpin}>Remove pins</button>{/if}
      <button onclick={() => (borrowing = true)}>Use a ranging fit</button>
      <button onclick={() => (editing = !editing)}>{editing ? 'Done' : 'Pin values'}</button>
    </div>
  </div>
  <PagedTable
    label="Calibration"
    items={rows}
    keyOf={({ anchor }) => anchor.id}
    pageSize={6}
    editable={editing}
  >
    {#snippet head()}
      <tr>
        <th class="text">Anchor</th>
        <th>Level at 1 m (dBm)</th><th><span class="unseen">Source of the level</span></th>
        <th>Exponent γ</th><th><span class="unseen">Source of the exponent</span></th>
      </tr>
    {/snippet}
    {#snippet row({ anchor, model })}
      <tr>
        <th><AnchorName {campaign} id={anchor.id} /></th>
        {@render cell(
          anchor,
          'pinnedReferenceDbm',
          fixed(model.referenceDbm, 2),
          model.referenceSource,
        )}
        {@render cell(anchor, 'pinnedExponent', fixed(model.exponent, 3), model.exponentSource)}
      </tr>
    {/snippet}
  </PagedTable>
  {#if editing}
    <NumberField
      label="Pin one exponent for all anchors"
      value={exponents.size === 1 ? [...exponents][0]! : null}
      rule={RULES.exponent}
      onchange={(pinnedExponent) => pinAll({ pinnedExponent })}
      onclear={() => pinAll({ pinnedExponent: null })}
    />
    <p class="hint">Type a value to pin it. Empty the field to derive it again.</p>
  {:else if pinning(run.models) === 'all'}
    <p class="hint">Remove the pins to derive these from the readings.</p>
  {:else if byThesis}
    <label class="row hint">
      Each level is measured nearest to 1 m, and γ is the mean exponent of
      <select
        value={positioning.thesis.exponentAnchorId}
        onchange={({ currentTarget }) =>
          open.set('analysis', { exponentAnchorId: currentTarget.value })}
      >
        {#each positioning.anchors as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
    {#if fittedNames.length > 0}
      <p class="hint warn">
        No point lies near 1 m from {listed(fittedNames)}, so the values marked “fitted” come from a
        least-squares fit.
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
      {#if run.learners === 0}No point with a known place is there to fit.{:else}
        A least-squares fit to {counted(run.learners, 'point')}, with a gain for each anchor.
        {#if run.scoring !== 'test-points'}Each estimate uses a fit without its own point.{/if}{/if}
    </p>
  {/if}
</section>
{#if borrowing}<BorrowModel {open} onclose={() => (borrowing = false)} />{/if}

<style>
  select {
    width: auto;
    min-height: 28px;
    padding-block: 2px;
  }
</style>
