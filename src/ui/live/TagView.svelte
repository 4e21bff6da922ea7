<!-- One snapshot, live or replayed: the tags on the plan, and their figures beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Snapshot } from '../../core/analysis/tracking/tracker';
  import type { Campaign } from '../../core/campaign/campaign';
  import type { Position } from '../../core/maths/geometry/position';
  import { tagPlan } from '../../core/present/results/track-results';
  import type { Handle } from '../plan/handle';
  import Key from '../plan/Key.svelte';
  import Plan from '../plan/Plan.svelte';
  import ExportMenu from '../shared/ExportMenu.svelte';
  import AnchorAges from './AnchorAges.svelte';
  import TagTable from './TagTable.svelte';

  interface Props {
    campaign: Campaign;
    snapshot: Snapshot;
    trails: Map<string, Position[][]>;
    /** The true positions that are known, by tag. */
    truths: Map<string, Position>;
    truePaths?: Position[][];
    handles?: Handle[];
    heading: Snippet;
    under?: Snippet;
    beside?: Snippet;
  }

  let {
    campaign,
    snapshot,
    trails,
    truths,
    truePaths = [],
    handles,
    heading,
    under,
    beside,
  }: Props = $props();
  let plan = $state<Plan>();
  let chosenTag = $state<string | null>(null);

  const { tags } = $derived(snapshot);
  const chosen = $derived(tags.find(({ tag }) => tag === chosenTag) ?? tags[0]);
  const staleIds = $derived(
    new Set(
      Object.entries(chosen?.links ?? {})
        .filter(([, { stale }]) => stale)
        .map(([id]) => id),
    ),
  );
  const spec = $derived({
    ...tagPlan(campaign, { snapshot, trails, truths, truePaths }),
    staleIds,
  });
</script>

<div class="board">
  <section class="card plan">
    <div class="top">
      <div class="row apart">
        {@render heading()}
        <Key items={spec.key} />
      </div>
      <ExportMenu name="the plan" plan={plan?.asSeen()} />
    </div>
    <Plan bind:this={plan} {spec} {handles} />
    {@render under?.()}
  </section>
  <div class="stack">
    <TagTable {snapshot} {truths} chosenTag={chosen?.tag} onchoose={(tag) => (chosenTag = tag)} />
    {@render beside?.()}
    <AnchorAges {campaign} state={chosen} />
  </div>
</div>

<style>
  .board {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
  }

  .plan {
    --plan-height: 340px;
    min-height: 500px;
  }

  @media (width >= 1020px) {
    .board {
      grid-template-columns: minmax(0, 1fr) 440px;
    }

    .plan {
      position: sticky;
      top: 66px;
      height: calc(100dvh - 225px);
    }
  }

  .top {
    display: flex;
    align-items: center;
    gap: 6px;
    margin-right: -6px;
  }

  .top .row {
    flex: 1;
  }
</style>
