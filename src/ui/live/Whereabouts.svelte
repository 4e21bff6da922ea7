<!-- The room or the floor that a tag is in, to be read from metres away. -->
<script lang="ts">
  import type { TagState } from '../../core/analysis/tracking/tracker';
  import type { Floor } from '../../core/campaign/floors';
  import { NO_VALUE } from '../../core/common/text';
  import { tagName } from '../../core/present/results/trails';
  import { whereaboutsOf } from '../../core/present/results/whereabouts';

  interface Props {
    floors: Floor[];
    state: TagState | undefined;
    namesTag: boolean;
  }

  let { floors, state, namesTag }: Props = $props();
  const whereabouts = $derived(state?.fix.ok ? whereaboutsOf(floors, state.fix.value) : null);
</script>

<section class="card" aria-label="Where the tag is">
  {#if state && namesTag}<b>{tagName(state.tag)}</b>{/if}
  {#if whereabouts}
    <strong>{whereabouts.headline}</strong>
    <p class="muted">{whereabouts.detail}</p>
  {:else if state?.fix.ok === false}
    <strong class="muted">{state.lost ? 'Lost' : 'Not located'}</strong>
    <p class="muted">{state.fix.problem.message}</p>
  {:else}
    <strong class="muted">{NO_VALUE}</strong>
    <p class="muted">Waiting for a tag.</p>
  {/if}
</section>

<style>
  /* It keeps its height whatever it says, so that nothing under it jumps. */
  section {
    container-type: inline-size;
    justify-content: center;
    gap: 2px;
    min-height: 116px;
    padding-block: 8px;
    text-align: center;
  }

  strong {
    font-size: clamp(28px, 11cqw, 64px);
    font-variant-numeric: tabular-nums;
    letter-spacing: -0.025em;
    line-height: 1.1;
  }

  p {
    min-height: 1lh;
    font-size: 16px;
  }
</style>
