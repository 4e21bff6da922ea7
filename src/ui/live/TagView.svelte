<!-- One snapshot, live or replayed: the tags on the plan, and their figures beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Snapshot } from '../../core/analysis/tracking/tracker';
  import type { Campaign } from '../../core/campaign/campaign';
  import { hasRooms } from '../../core/campaign/rooms';
  import { type PlanPosition, type PlanTag, shownFloor } from '../../core/present/results/plan';
  import { MOTION_TEXT } from '../../core/present/results/tag-tables';
  import { tagPlan } from '../../core/present/results/tag-plan';
  import type { Handle } from '../plan/handle';
  import FloorSwitch from '../plan/FloorSwitch.svelte';
  import Key from '../plan/Key.svelte';
  import Plan from '../plan/Plan.svelte';
  import ExportMenu from '../shared/ExportMenu.svelte';
  import Message from '../shared/Message.svelte';
  import AnchorAges from './AnchorAges.svelte';
  import TagTable from './TagTable.svelte';
  import Whereabouts from './Whereabouts.svelte';

  interface Props {
    campaign: Campaign;
    snapshot: Snapshot;
    trails: Map<string, PlanPosition[][]>;
    /** The true positions that are known, by tag. */
    truths: Map<string, PlanPosition>;
    truePaths?: PlanPosition[][];
    walkedPlaces: PlanPosition[];
    smoothedTags?: PlanTag[];
    handles?: Handle[];
    heading: Snippet;
    under?: Snippet;
    /** It is given the floor on show. */
    beside?: Snippet<[string]>;
  }

  let {
    campaign,
    snapshot,
    trails,
    truths,
    truePaths = [],
    walkedPlaces,
    smoothedTags,
    handles,
    heading,
    under,
    beside,
  }: Props = $props();
  let plan = $state<Plan>();
  let chosenTag = $state<string | null>(null);
  /** Null while the plan follows the tag from floor to floor. */
  let heldFloorId = $state<string | null>(null);
  let lastTagFloorId: string | null = null;

  const { tags } = $derived(snapshot);
  const chosen = $derived(tags.find(({ tag }) => tag === chosenTag) ?? tags[0]);
  const { floors } = $derived(campaign);
  // A tag that is lost keeps its last floor.
  const tagFloorId = $derived.by(() => {
    if (chosen?.fix.ok) lastTagFloorId = chosen.fix.value.floorId;
    return lastTagFloorId;
  });
  const floorId = $derived(shownFloor({ campaign, floorId: heldFloorId ?? tagFloorId }).id);
  const namesPlaces = $derived(floors.length > 1 || hasRooms(floors));
  const staleIds = $derived(
    new Set(
      Object.entries(chosen?.links ?? {})
        .filter(([, { stale }]) => stale)
        .map(([id]) => id),
    ),
  );
  const spec = $derived({
    ...tagPlan(
      campaign,
      { snapshot, trails, truths, truePaths, walkedPlaces, smoothedTags },
      floorId,
    ),
    staleIds,
  });
</script>

<div class={['board', { 'names-places': namesPlaces }]}>
  {#if namesPlaces}<div class="whereabouts">
      <Whereabouts {floors} state={chosen} namesTag={tags.length > 1} />
    </div>{/if}
  <section class="card plan">
    <div class="top">
      <div class="row apart">
        {#if floors.length > 1}
          <div class="row">
            <FloorSwitch
              {floors}
              {floorId}
              onchange={(id) => (heldFloorId = id === tagFloorId ? null : id)}
            />
            {#if heldFloorId !== null && tagFloorId !== null}<button
                onclick={() => (heldFloorId = null)}
              >
                Follow the tag
              </button>{/if}
          </div>
        {/if}
        {@render heading()}
        <Key items={spec.key} />
      </div>
      <ExportMenu name="the plan" plan={plan?.asSeen()} />
    </div>
    <Plan bind:this={plan} {spec} {handles} />
    {@render under?.()}
  </section>
  <div class="stack">
    <TagTable
      {campaign}
      {snapshot}
      {truths}
      chosenTag={chosen?.tag}
      onchoose={(tag) => (chosenTag = tag)}
    />
    {#if chosen?.motionUse}
      <Message
        tone={chosen.motionUse === 'used' ? 'info' : 'warning'}
        text={MOTION_TEXT[chosen.motionUse]}
      />
    {/if}
    {@render beside?.(floorId)}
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

    .names-places {
      grid-template-rows: auto 1fr;
    }

    .names-places .plan {
      grid-area: 1 / 1 / 3;
    }

    .whereabouts {
      grid-area: 1 / 2;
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

  .top > .row {
    flex: 1;
  }
</style>
