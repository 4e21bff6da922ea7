<!-- One frame, live or replayed: the tags on the plan, and their figures beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Campaign } from '../../core/campaign/campaign';
  import { type Position, placeOf } from '../../core/campaign/geometry';
  import { known } from '../../core/collections';
  import type { Frame } from '../../core/tracking/tracker';
  import Key from '../plan/Key.svelte';
  import type { Handle } from '../plan/marks';
  import Plan from '../plan/Plan.svelte';
  import RegionShade from '../plan/RegionShade.svelte';
  import { pathOf } from '../plan/scale';
  import { seriesColour } from '../shared/colours';
  import AnchorAges from './AnchorAges.svelte';
  import TagTable from './TagTable.svelte';
  import { tagName } from './trails';

  interface Props {
    campaign: Campaign;
    frame: Frame;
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
    frame,
    trails,
    truths,
    truePaths = [],
    handles,
    heading,
    under,
    beside,
  }: Props = $props();
  let chosenTag = $state<string | null>(null);

  const { tags } = $derived(frame);
  const chosen = $derived(tags.find(({ tag }) => tag === chosenTag) ?? tags[0]);
  const staleIds = $derived(
    new Set(
      Object.entries(chosen?.links ?? {})
        .filter(([, { stale }]) => stale)
        .map(([id]) => id),
    ),
  );
  const others = $derived(known(campaign.points.filter(({ enabled }) => enabled).map(placeOf)));
  const colourOf = (index: number): string =>
    tags.length > 1 ? seriesColour(index) : 'var(--accent)';
</script>

<div class="board">
  <section class="card plan">
    <div class="row apart">
      {@render heading()}
      <Key
        items={{
          tag: 'Estimate',
          region: '95 % region',
          trail: 'Trail',
          ...(truths.size > 0 && { measured: 'True' }),
        }}
      />
    </div>
    <Plan {campaign} marks={[]} {others} {staleIds} {handles}>
      {#snippet underlay(scale)}
        <path class="true-path" d={truePaths.map((path) => pathOf(path, scale)).join('')} />
        {#each tags as { tag, fix }, index (tag)}
          <g style:--colour={colourOf(index)}>
            {#if fix.ok && fix.value.region}<RegionShade
                region={fix.value.region}
                {scale}
                banded={tags.length === 1}
              />{/if}
            <path
              class="trail"
              d={trails
                .get(tag)
                ?.map((piece) => pathOf(piece, scale))
                .join('')}
            />
          </g>
        {/each}
      {/snippet}
      {#snippet overlay({ x, y })}
        {#each truths as [tag, { xM, yM }] (tag)}<circle
            class="truth"
            style:stroke={tags.length > 1
              ? colourOf(tags.findIndex((each) => each.tag === tag))
              : null}
            cx={x(xM)}
            cy={y(yM)}
            r="6"
          />{/each}
        {#each tags as { tag, fix }, index (tag)}
          {#if fix.ok}
            <g transform="translate({x(fix.value.position.xM)} {y(fix.value.position.yM)})">
              <circle class="tag" r="8" fill={colourOf(index)} />
              <text class="name" y="24">{tagName(tag)}</text>
            </g>
          {/if}
        {/each}
      {/snippet}
    </Plan>
    {@render under?.()}
  </section>
  <div class="stack">
    <TagTable
      {frame}
      {truths}
      {colourOf}
      chosenTag={chosen?.tag}
      onchoose={(tag) => (chosenTag = tag)}
    />
    {@render beside?.()}
    <AnchorAges {campaign} state={chosen} named={tags.length > 1} />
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

  .true-path {
    fill: none;
    stroke: var(--edge);
    stroke-dasharray: 3 3;
  }

  .trail {
    fill: none;
    stroke: var(--colour);
    stroke-width: 1.75;
    stroke-linejoin: round;
    stroke-opacity: 0.7;
  }

  circle {
    stroke: var(--surface);
    stroke-width: 2;
  }

  .truth {
    fill: var(--text);
  }
</style>
