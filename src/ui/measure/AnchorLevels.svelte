<!-- Each anchor's live level, and during a take its mean and progress. -->
<script lang="ts">
  import { formatLossWithLabel, formatQuantity } from '../../core/common/text';
  import { HEALTH_LABELS } from '../boards/health';
  import AnchorName from '../shared/AnchorName.svelte';
  import { anchorColour } from '../shared/colours';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, rig, measuring } = $derived(workspace);
  const count = $derived(measuring.anchors.length);
</script>

<ul
  aria-label="Anchors"
  class={{ single: count === 1 }}
  style:--size={count === 1 ? 'min(8cqw, 9vh)' : count <= 4 ? 'min(4.4cqw, 4.2vh)' : '20px'}
>
  {#each measuring.anchors as { id, name } (id)}
    {const now = $derived(rig.hearing(id))}
    {const link = $derived(measuring.status?.links.find(({ anchorId }) => anchorId === id))}
    {const levelDbm = $derived(now?.levelDbm === null ? null : (link?.meanDbm ?? now?.levelDbm))}
    <li>
      <AnchorName campaign={open.campaign} {id} />
      <progress
        aria-label="Packets at {name}"
        value={link?.share ?? 0}
        style:--colour={anchorColour(open.campaign, id)}
      ></progress>
      {#if now && levelDbm !== null}
        <b class="figure">{formatQuantity(levelDbm, 0, 'dBm')}</b>
      {:else}
        <b class={['absent', { warn: !now || open.campaign.capture.endBy !== 'burst' }]}>
          {now ? HEALTH_LABELS[now.health] : 'No board'}
        </b>
      {/if}
      <span class="detail figure muted">
        {#if link}{link.packets} heard<br />{/if}
        {#if link ? link.packets > 0 : levelDbm}{formatLossWithLabel(link?.loss ?? now?.loss)}{/if}
      </span>
    </li>
  {/each}
</ul>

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

  .single {
    grid-template-columns: auto 1fr auto;
  }

  .single progress {
    grid-column: 1 / -1;
    order: 1;
  }
</style>
