<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { idsInUse } from '../../core/campaign/edits';
  import { checkLayout } from '../../core/evaluation/check-layout';
  import { counted } from '../../core/text';
  import LayoutView from '../charts/LayoutView.svelte';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import AnchorTable from './AnchorTable.svelte';
  import BindBoards from './BindBoards.svelte';
  import CampaignFacts from './CampaignFacts.svelte';
  import CaptureSettings from './CaptureSettings.svelte';
  import Groups from './Groups.svelte';
  import Readiness from './Readiness.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let selectedId = $state<string | null>(null);

  const { open, measuring } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const inUse = $derived(idsInUse(campaign, recordings));
  const measuredIds = $derived(
    new Set(recordings.filter((take) => take.enabled && take.finished).map((take) => take.pointId)),
  );
</script>

<div class="row apart">
  <div>
    <h1>Set up</h1>
    <p class="muted">
      {campaign.kind === 'ranging' ? 'Ranging' : 'Positioning'} with {counted(
        campaign.anchors.length,
        'anchor',
      )} and {counted(campaign.points.length, 'point')}
    </p>
  </div>
  <a
    class={['button', { primary: measuring.itinerary.steps.length > 0 }]}
    href={linkTo(campaign.id, 'measure')}
  >
    Go to Measure<ArrowRight size={16} />
  </a>
</div>
{#if measuring.busy}<Message
    tone="info"
    text="A take is under way, so the set-up is locked until it ends."
  />{/if}
{#each checkLayout(campaign) as { kind, message } (kind)}<Message text={message} />{/each}

<fieldset class="stack" disabled={measuring.busy}>
  <div class="columns" style:--column="520px">
    <div class="stack">
      <section class={['card plan', { tall: campaign.kind === 'positioning' }]}>
        <LayoutView {campaign} {measuredIds} {selectedId} onselect={(id) => (selectedId = id)} />
      </section>
      {#if campaign.kind === 'ranging'}<AnchorTable {open} usedIds={inUse.anchors} /><Readiness
          {workspace}
        />{/if}
    </div>
    <div class="stack">
      {#if campaign.kind === 'positioning'}<AnchorTable {open} usedIds={inUse.anchors} />{/if}
      <Groups {open} {inUse} bind:selectedId />
    </div>
  </div>
  <div class="columns">
    <CampaignFacts {open} />
    <CaptureSettings {open} />
    <div class="stack">
      <BindBoards {workspace} />
      {#if campaign.kind === 'positioning'}<Readiness {workspace} />{/if}
    </div>
  </div>
</fieldset>

<style>
  .tall {
    flex: 1;
    max-height: calc(100dvh - 215px);
    min-height: 500px;
  }

  .stack > :global(.card:last-child:not(.plan)) {
    flex: 1;
  }

  @media (width >= 1120px) {
    .tall {
      position: sticky;
      top: 66px;
    }
  }
</style>
