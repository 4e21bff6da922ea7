<!-- The open campaign's current tab. -->
<script lang="ts">
  import Analyse from './analyse/Analyse.svelte';
  import { keepAwake } from './browser/wake-lock';
  import Live from './live/Live.svelte';
  import Measure from './measure/Measure.svelte';
  import SetUp from './setup/SetUp.svelte';
  import Share from './share/Share.svelte';
  import Empty from './shared/Empty.svelte';
  import { linkTo, route } from './state/route.svelte';
  import type { Workspace } from './state/workspace.svelte';

  const SCREENS = { setup: SetUp, measure: Measure, analyse: Analyse, live: Live, share: Share };

  let { workspace }: { workspace: Workspace } = $props();
  const Screen = $derived(SCREENS[route.tab]);
  const needsWakeLock = $derived(
    route.tab === 'measure' || route.tab === 'live' || workspace.measuring.busy,
  );

  $effect(() => (needsWakeLock ? keepAwake() : undefined));
</script>

{#if route.tab === 'measure' && workspace.measuring.trackingOnLive}
  <h1 class="unseen">Measure</h1>
  <Empty title="A track is being recorded" text="Stop it in Live before you measure a point.">
    <a class="button primary" href={linkTo(workspace.open.campaign.id, 'live')}>Go to Live</a>
  </Empty>
{:else}<Screen {workspace} />{/if}
