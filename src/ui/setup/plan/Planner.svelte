<!-- Shows the layout's Cramér-Rao bound, and suggests where to put anchors and the next point. -->
<script lang="ts">
  import type { Propagation } from '../../../core/analysis/planning/cramer-rao';
  import {
    plannedAnchors,
    suggestLayout,
    surplusAnchors,
  } from '../../../core/analysis/planning/suggest-layout';
  import { addSuggestedPoint } from '../../../core/analysis/planning/suggested-point';
  import type { Campaign } from '../../../core/campaign/campaign';
  import type { Floor } from '../../../core/campaign/floors';
  import { formatCount, formatFixed, formatList, formatQuantity } from '../../../core/common/text';
  import type { Position } from '../../../core/maths/geometry/position';
  import Explained from '../../shared/Explained.svelte';
  import Message from '../../shared/Message.svelte';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import Switch from '../../shared/Switch.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { Planning } from './planning.svelte';

  interface Props {
    open: OpenCampaign;
    planning: Planning;
    floor: Floor;
    measuredAnchorIds: Set<string | null>;
    suggested: Position | null;
  }

  const MIN_DEFAULT_ANCHORS = 4;

  let { open, planning, floor, measuredAnchorIds, suggested }: Props = $props();
  let onWalls = $state(false);
  let typedCount = $state<number | null>(null);
  /** Why no layout could be suggested. It is shown while the campaign and the count stay the same. */
  let refusal = $state.raw<{ campaign: Campaign; count: number; message: string } | null>(null);

  const { campaign } = $derived(open);
  const { bound, advice, propagation, overrides } = $derived(planning);
  const onFloor = $derived({ floor, measuredIds: measuredAnchorIds });
  const count = $derived(
    typedCount ?? Math.max(MIN_DEFAULT_ANCHORS, plannedAnchors(campaign, onFloor).length),
  );
  const request = $derived({ ...onFloor, anchorCount: count, onWalls });
  const surplusNames = $derived(
    formatList(
      surplusAnchors(campaign, request).map(({ name }) => name),
      Infinity,
    ),
  );
  const explanation = $derived.by(() => {
    const where = floor.outline ? 'inside the outline' : 'over the layout’s box';
    const meaning = bound
      ? `This is the Cramér-Rao bound, ${where}. A radio map can do better.`
      : 'The bound needs three placed anchors, and an area.';
    return `${meaning} Unless typed, γ and σ are ${advice ? `fitted to ${formatCount(advice.points, 'point')}` : 'assumed'}.`;
  });
  const formatBound = (valueM: number): string =>
    Number.isFinite(valueM) ? formatQuantity(valueM, 2, 'm') : 'No limit';

  function suggest(): void {
    const layout = suggestLayout(campaign, request);
    refusal = layout.ok ? null : { campaign, count, message: layout.problem.message };
    if (!layout.ok) return;
    if (surplusNames) {
      open.updateWithUndo(
        layout.value,
        `Removed ${surplusNames}, to leave ${formatCount(count, 'anchor')}.`,
      );
    } else open.update(layout.value);
    planning.showsBound = true;
  }
</script>

{#snippet field(key: keyof Propagation, label: string)}
  <NumberField
    {label}
    value={overrides[key] ?? null}
    placeholder={formatFixed(propagation[key], 2)}
    rule={key === 'exponent' ? NUMBER_RULES.exponent : NUMBER_RULES.sigma}
    onchange={(value) => (planning.overrides[key] = value)}
    onclear={() => delete planning.overrides[key]}
  />
{/snippet}

<details class="card" bind:open={planning.isOpen}>
  <summary>Planner: where should the anchors go?</summary>
  <section class="stack" aria-label="Planner">
    <div class="figures">
      <p>
        <span class="hint">Median bound</span><b class="figure">
          {bound ? formatBound(bound.medianM) : '—'}
        </b>
      </p>
      <p>
        <span class="hint">Worst</span><b class="figure">
          {bound ? formatBound(bound.worstM) : '—'}
        </b>
      </p>
      {@render field('exponent', 'Exponent γ')}
      {@render field('sigmaDb', 'σ of places (dB)')}
    </div>
    <p class="hint"><Explained text={explanation} /></p>
    <span class="row">
      <Switch
        label="Show the bound on the plan"
        on={planning.showsBound}
        onchange={(on) => (planning.showsBound = on)}
      />Show the bound on the plan
    </span>
    <div class="row">
      <button onclick={suggest}>Suggest a layout</button>
      <span class="muted">of</span>
      <span class="count">
        <NumberField
          bare
          label="Anchors to place"
          value={count}
          rule={NUMBER_RULES.anchors}
          onchange={(value) => (typedCount = value)}
        />
      </span>
      <span class="muted">anchors</span>
      <label class="choice"><input type="checkbox" bind:checked={onWalls} />On the walls</label>
      {#if surplusNames}<span class="hint warn">That removes {surplusNames}.</span>{/if}
    </div>
    {#if refusal?.campaign === campaign && refusal.count === count}<Message
        text={refusal.message}
      />{/if}
    {#if suggested}
      <div class="row apart">
        <p>
          A point near ({formatFixed(suggested.xM, 1)}, {formatFixed(suggested.yM, 1)}) would teach
          the radio map most.
        </p>
        <button onclick={() => open.update(addSuggestedPoint(campaign, suggested, floor.id))}>
          Add that point
        </button>
      </div>
    {/if}
  </section>
</details>

<style>
  section {
    gap: 12px;
  }

  .figures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(110px, 1fr));
    gap: 12px;
  }

  .figures p {
    display: flex;
    flex-direction: column;
  }

  b {
    font-size: 24px;
  }

  .count {
    width: 56px;
  }
</style>
