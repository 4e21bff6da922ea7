<!-- The page: the header, the screen that the route asks for, the notices and the board strip. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { onBlocked } from '../storage/database';
  import { sweepStaged, withImportLock } from '../storage/imports';
  import BoardStrip from './boards/BoardStrip.svelte';
  import Header from './Header.svelte';
  import Home from './home/Home.svelte';
  import FileDrop from './import/FileDrop.svelte';
  import NoticeTray from './NoticeTray.svelte';
  import RescueButton from './share/RescueButton.svelte';
  import Empty from './shared/Empty.svelte';
  import { boards } from './state/boards.svelte';
  import { notices } from './state/notices.svelte';
  import { TABS, route } from './state/route.svelte';
  import { WorkerCrash } from './state/watched-worker';
  import { workspaceManager } from './state/workspace.svelte';

  /** The problems after which some of a campaign may still be exported. */
  const RESCUABLE_PROBLEMS = ['damaged-campaign', 'storage-failed'];

  // These are separate chunks so that Home does not wait for them. They are fetched at once, before
  // an update can remove them.
  const campaignScreenModule = import('./CampaignScreen.svelte');
  const manualModule = import('./manual/Manual.svelte');
  /** False while the previous campaign is closing or the route's campaign is opening. */
  const matchesRoute = $derived(workspaceManager.currentId === route.campaignId);
  const workspace = $derived(matchesRoute ? workspaceManager.workspace : null);

  let footerPx = $state(0);

  // Controls and scrolling keep clear of the footer, however many boards and messages it holds.
  $effect(() => document.documentElement.style.setProperty('--footer', `${footerPx}px`));
  $effect(() => {
    const { campaignId } = route;
    untrack(() => workspaceManager.show(campaignId));
  });
  void boards.resume();
  onBlocked(() =>
    notices.show({
      tone: 'warning',
      message:
        'Another tab is recording with an older Baliza. This one will open once that take has ended.',
    }),
  );
  void withImportLock(sweepStaged);

  function reportBug(cause: unknown): void {
    if (cause instanceof WorkerCrash) return;
    const detail = cause instanceof Error ? cause.message : String(cause);
    notices.error(
      `Baliza hit a fault (${detail}). What was saved is safe; reload the page to go on.`,
    );
  }

  function onunhandledrejection(event: PromiseRejectionEvent): void {
    if (event.reason instanceof WorkerCrash) event.preventDefault();
    reportBug(event.reason);
  }

  function onbeforeunload(event: BeforeUnloadEvent): void {
    const hasUnsavedWork =
      workspaceManager.workspace?.measuring.busy || workspaceManager.workspace?.open.saveProblem;
    if (hasUnsavedWork) event.preventDefault();
  }
</script>

<svelte:window {onbeforeunload} {onunhandledrejection} />
<svelte:head>
  <title>{workspace ? `${TABS[route.tab]} · ${workspace.open.campaign.name} · ` : ''}Baliza</title>
</svelte:head>

<Header {workspace} />
<main class="stack">
  <!-- A screen that fails must not take the boards and the recording down with it. -->
  {#key `${route.campaignId} ${route.tab}`}
    <svelte:boundary onerror={reportBug}>
      {#if workspace}
        {#await campaignScreenModule then { default: CampaignScreen }}<CampaignScreen
            {workspace}
          />{/await}
      {:else if matchesRoute && workspaceManager.current?.ok === false}
        <h1 class="unseen">Campaign</h1>
        <Empty
          title="The campaign cannot be opened"
          text={workspaceManager.current.problem.message}
        >
          <button class="primary" onclick={() => workspaceManager.show(route.campaignId)}>
            Try again
          </button>
          {#if route.campaignId && RESCUABLE_PROBLEMS.includes(workspaceManager.current.problem.kind)}
            <RescueButton label="Export what is left" campaignId={route.campaignId} />
          {/if}
          <a class="button" href="#/">Go to Home</a>
        </Empty>
      {:else if matchesRoute && route.comparedIds}
        {#await import('./compare/Compare.svelte') then { default: Compare }}<Compare
            campaignIds={route.comparedIds}
          />{/await}
      {:else if matchesRoute}
        <Home />
      {:else if workspaceManager.workspace?.open.saveProblem || workspaceManager.workspace?.measuring.status?.saveProblem}
        <h1 class="unseen">Campaign</h1>
        <Empty
          title="Saving the campaign…"
          text="It closes once the browser’s storage takes what is still held in memory."
        />
      {/if}
    </svelte:boundary>
  {/key}
</main>
<footer class={{ idle: boards.all.length === 0 }} bind:clientHeight={footerPx}>
  <NoticeTray />
  <BoardStrip {workspace} />
</footer>
<FileDrop />
{#if route.manual}
  {#await manualModule then { default: Manual }}<Manual />{/await}
{/if}

<style>
  main {
    flex: 1;
    width: 100%;
    max-width: 1480px;
    margin: 0 auto;
    padding: 18px clamp(12px, 2vw, 24px);
  }

  footer {
    position: sticky;
    bottom: 0;
    z-index: 2;
  }

  /* With no board, the strip waits at the end of the page. Notices still float. */
  @media (width < 720px) {
    .idle {
      position: static;
    }

    .idle > :global(.tray) {
      position: fixed;
      bottom: 12px;
      z-index: 2;
    }
  }
</style>
