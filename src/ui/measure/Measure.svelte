<!-- The Measure tab. Where boards can follow a tag, it offers three ways to survey. -->
<script lang="ts">
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { RIGS } from '../../core/campaign/rigs';
  import AnchorWatch from '../boards/AnchorWatch.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import type { SurveyWay } from '../state/measuring.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import ClickedPoints from './ClickedPoints.svelte';
  import PlannedPoints from './PlannedPoints.svelte';
  import Walks from './walking/Walks.svelte';

  const WAYS: [SurveyWay, string][] = [
    ['planned', 'Planned points'],
    ['clicked', 'Click and record'],
    ['walked', 'Walk'],
  ];

  let { workspace }: { workspace: Workspace } = $props();
  const { open, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const offersWays = $derived.by(() => {
    const { isTyped, oneAnchorAtATime } = RIGS[campaign.capture.rig];
    const hearsAllAtOnce = !isTyped && !oneAnchorAtATime && enabledAnchors(campaign).length > 0;
    return campaign.kind === 'positioning' && hearsAllAtOnce;
  });
  const way = $derived(offersWays ? measuring.way : 'planned');
</script>

<h1 class="unseen">Measure</h1>
<AnchorWatch {workspace} />
{#if offersWays}
  <fieldset disabled={measuring.busy}>
    <Segmented
      label="Way of surveying"
      options={WAYS}
      value={way}
      onchange={(chosen) => (measuring.way = chosen)}
    />
  </fieldset>
{/if}
<div class={{ below: offersWays }}>
  {#if way === 'walked'}<Walks {workspace} />
  {:else if way === 'clicked'}<ClickedPoints {workspace} />
  {:else}<PlannedPoints {workspace} />{/if}
</div>

<style>
  fieldset {
    margin-block: -6px;
  }

  div {
    display: contents;
  }

  .below {
    --above: 40px;
  }
</style>
