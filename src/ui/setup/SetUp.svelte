<!-- The Set up tab, in the order of the work: boards, place, points, ready. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { checkLayout } from '../../core/analysis/diagnosis/check-layout';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { idsInUse } from '../../core/campaign/edits';
  import { wasScanned } from '../../core/campaign/scanned-anchors';
  import { formatCount } from '../../core/common/text';
  import RadioRoles from '../boards/RadioRoles.svelte';
  import LayoutView from '../plan/LayoutView.svelte';
  import Message from '../shared/Message.svelte';
  import { type Tab, TABS, linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import BindBoards from './BindBoards.svelte';
  import CampaignFacts from './CampaignFacts.svelte';
  import CaptureSettings from './CaptureSettings.svelte';
  import PlannedLayout from './plan/PlannedLayout.svelte';
  import RadioSettings from './RadioSettings.svelte';
  import Readiness from './Readiness.svelte';
  import RigChoice from './RigChoice.svelte';
  import Step from './Step.svelte';
  import { STEPS } from './steps';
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
  const picksRadiosItself = $derived(
    campaign.kit !== undefined || campaign.anchors.some(wasScanned),
  );
  const hasWorkLeft = $derived(measuring.navigator.measured.includes(false));
  const nextTab = $derived.by((): Tab => {
    if (hasWorkLeft) return 'measure';
    if (recordings.length > 0) return 'analyse';
    // A kit's anchors calibrate each other, so they need no survey.
    return campaign.kit && campaign.kind === 'positioning' ? 'live' : 'measure';
  });
</script>

<div class="row apart">
  <div>
    <h1>Set up</h1>
    <p class="muted">
      {campaign.kind === 'ranging' ? 'Ranging' : 'Positioning'} with {formatCount(
        enabledAnchors(campaign).length,
        'anchor',
      )} and {formatCount(campaign.points.length, 'point')}
    </p>
  </div>
  <a
    class={['button', { primary: hasWorkLeft || nextTab !== 'measure' }]}
    href={linkTo(campaign.id, nextTab)}
  >
    Go to {TABS[nextTab]}<ArrowRight size={16} />
  </a>
</div>
{#if measuring.busy}<Message
    tone="info"
    text="A recording is under way, so the set-up is locked until it ends."
  />{/if}
{#each checkLayout(campaign) as { message } (message)}<Message text={message} />{/each}

<fieldset class="stack" disabled={measuring.busy}>
  <Step {...STEPS.boards} />
  <div class="columns" style:--column="320px">
    <RigChoice {open} />
    <BindBoards {workspace} />
    <RadioSettings {open} />
  </div>
  {#if !campaign.simulated && rig.radios.length + campaign.capture.tags.length > 0}
    <details class="card" open={!picksRadiosItself}>
      <summary>Radios heard</summary>
      <div class="stack"><RadioRoles {workspace} /></div>
    </details>
  {/if}
  {#if campaign.kind === 'positioning'}
    <PlannedLayout {open} {inUse} {measuredIds} locked={measuring.busy} />
  {:else}
    <div class="columns" style:--column="520px">
      <div class="stack">
        <Step {...STEPS.place} text="One anchor stands at 0 m." />
        <section class="card">
          <LayoutView {campaign} {measuredIds} {selectedId} onselect={(id) => (selectedId = id)} />
        </section>
        <AnchorTable {open} usedIds={inUse.anchors} />
      </div>
      <div class="stack">
        <Step {...STEPS.points} />
        <Groups {open} floor={campaign.floors[0]!} {inUse} bind:selectedId />
      </div>
    </div>
  {/if}
  <Step {...STEPS.ready} />
  <div class="columns" style:--column="320px">
    <CaptureSettings {open} />
    <CampaignFacts {open} />
    <Readiness {workspace} />
  </div>
</fieldset>
{#if hasWorkLeft}
  <div class="row">
    <a class="button primary" href={linkTo(campaign.id, 'measure')}>
      Start measuring<ArrowRight size={16} />
    </a>
  </div>
{/if}
