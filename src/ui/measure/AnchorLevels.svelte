<!-- Each anchor's live level, and during a take its mean and progress. -->
<script lang="ts">
  import { formatCount, formatLossWithLabel, formatQuantity } from '../../core/common/text';
  import { streamsOf } from '../../core/field/measuring/wiring';
  import { HEALTH_LABELS } from '../boards/health';
  import AnchorName from '../shared/AnchorName.svelte';
  import { anchorColour } from '../shared/colours';
  import type { Workspace } from '../state/workspace.svelte';

  /** Of more anchors than this, only some that are heard now are listed. */
  const MAX_LISTED_ANCHORS = 32;
  const MAX_IN_ONE_COLUMN = 5;

  let { workspace }: { workspace: Workspace } = $props();
  const { open, rig, measuring } = $derived(workspace);
  const anchorCount = $derived(measuring.anchors.length);
  const listed = $derived.by(() => {
    if (anchorCount <= MAX_LISTED_ANCHORS) return measuring.anchors;
    const heardIds = new Set(
      streamsOf(rig.wiring)
        .filter(({ levelDbm }) => levelDbm !== null)
        .map(({ route }) => route?.anchorId),
    );
    return measuring.anchors.filter(({ id }) => heardIds.has(id)).slice(0, MAX_LISTED_ANCHORS);
  });
  const fontSize = $derived.by(() => {
    if (anchorCount === 1) return 'min(8cqw, 9vh)';
    return anchorCount <= 4 ? 'min(4.4cqw, 4.2vh)' : '20px';
  });
</script>

<ul
  aria-label="Anchors"
  class={{ single: anchorCount === 1, many: anchorCount > MAX_IN_ONE_COLUMN }}
  style:--size={fontSize}
>
  {#each listed as { id, name } (id)}
    {const live = $derived(rig.hearing(id))}
    {const recorded = $derived(measuring.status?.links.find(({ anchorId }) => anchorId === id))}
    {const levelDbm = $derived(
      live?.levelDbm === null ? null : (recorded?.meanDbm ?? live?.levelDbm),
    )}
    {const showsLoss = $derived(recorded ? recorded.packets > 0 : Boolean(levelDbm))}
    <li>
      <AnchorName campaign={open.campaign} {id} />
      {#if recorded}
        <progress
          aria-label="Packets at {name}"
          value={recorded.share}
          style:--colour={anchorColour(open.campaign, id)}
        ></progress>
      {:else}<span class="leader"></span>{/if}
      {#if live && levelDbm !== null}
        <b class="figure">{formatQuantity(levelDbm, 0, 'dBm')}</b>
      {:else}
        <b class={['absent', { warn: !live || open.campaign.capture.endBy !== 'burst' }]}>
          {live ? HEALTH_LABELS[live.health] : 'No board'}
        </b>
      {/if}
      <span class="detail figure muted">
        {#if recorded}{recorded.packets} heard<br />{/if}
        {#if showsLoss}{formatLossWithLabel(recorded?.loss ?? live?.loss)}{/if}
      </span>
    </li>
  {/each}
</ul>
{#if listed.length < anchorCount}
  <p class="hint">
    Of {formatCount(anchorCount, 'anchor')}, only some that are heard now are listed. All are
    recorded.
  </p>
{/if}

<style>
  ul {
    display: grid;
    flex: 1;
    grid-template-columns: auto 1fr auto auto;
    align-content: center;
    gap: 0.15em 0.6em;
    padding: 0;
    font-size: max(18px, var(--size));
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
    min-height: 40px;
  }

  progress {
    height: 0.55em;
  }

  .leader {
    border-top: 1px dotted var(--line);
  }

  b {
    text-align: right;
  }

  .absent {
    font-size: max(15px, 0.6em);
  }

  .detail {
    min-width: 76px;
    font-size: 14px;
    line-height: 1.25;
    text-align: right;
  }

  @container (width > 640px) {
    .many {
      grid-template-columns: repeat(2, auto 1fr auto auto);
    }

    .many li {
      grid-column: span 4;
      min-height: 34px;
    }

    .many li:nth-child(even) {
      padding-left: 1em;
    }
  }

  .single {
    grid-template-columns: auto 1fr auto;
  }

  .single .leader {
    height: 0.55em;
    border: 0;
  }

  .single :is(progress, .leader) {
    grid-column: 1 / -1;
    order: 1;
  }
</style>
