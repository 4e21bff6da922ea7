<!-- The Set up tab: the layout (`plan/` and `tables/`), the settings, the boards and a checklist. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { checkLayout } from '../../core/analysis/diagnosis/check-layout';
  import { idsInUse } from '../../core/campaign/edits';
  import { formatCount } from '../../core/common/text';
  import RadioRoles from '../boards/RadioRoles.svelte';
  import LayoutView from '../plan/LayoutView.svelte';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import BindBoards from './BindBoards.svelte';
  import CampaignFacts from './CampaignFacts.svelte';
  import CaptureSettings from './CaptureSettings.svelte';
  import PlannedLayout from './plan/PlannedLayout.svelte';
  import Readiness from './Readiness.svelte';
  import AnchorTable from './tables/AnchorTable.svelte';
  import Groups from './tables/Groups.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let selectedId = $state<string | null>(null);

  const { open, rig, measuring } = $derived(workspace);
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
      {campaign.kind === 'ranging' ? 'Ranging' : 'Positioning'} with {formatCount(
        campaign.anchors.length,
        'anchor',
      )} and {formatCount(campaign.points.length, 'point')}
    </p>
  </div>
  <a
    class={['button', { primary: measuring.navigator.steps.length > 0 }]}
    href={linkTo(campaign.id, 'measure')}
  >
    Go to Measure<ArrowRight size={16} />
  </a>
</div>
{#if measuring.busy}<Message
    tone="info"
    text="A recording is under way, so the set-up is locked until it ends."
  />{/if}
{#each checkLayout(campaign) as { message } (message)}<Message text={message} />{/each}

<fieldset class="stack" disabled={measuring.busy}>
  {#if campaign.kind === 'positioning'}
    <PlannedLayout {open} {inUse} {measuredIds} locked={measuring.busy} />
  {:else}
    <div class="columns" style:--column="520px">
      <div class="stack">
        <section class="card plan">
          <LayoutView {campaign} {measuredIds} {selectedId} onselect={(id) => (selectedId = id)} />
        </section>
        <AnchorTable {open} usedIds={inUse.anchors} />
      </div>
      <div class="stack"><Groups {open} floor={campaign.floors[0]!} {inUse} bind:selectedId /></div>
    </div>
  {/if}
  <div class="columns">
    <CampaignFacts {open} />
    <CaptureSettings {open} />
    <div class="stack">
      <BindBoards {workspace} />
      <Readiness {workspace} />
    </div>
  </div>
  {#if !campaign.simulated && rig.radios.length + campaign.capture.tags.length > 0}
    <section class="card">
      <h2>Radios heard</h2>
      <RadioRoles {workspace} />
    </section>
  {/if}
</fieldset>
{#if measuring.navigator.steps.length > 0}
  <div class="row">
    <a class="button" href={linkTo(campaign.id, 'measure')}>
      Start measuring<ArrowRight size={16} />
    </a>
  </div>
{/if}

<style>
  .stack > :global(.card:last-child:not(.plan)) {
    flex: 1;
  }
</style>
