<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import MonitorDown from '@lucide/svelte/icons/monitor-down';
  import { installing } from './state/installing.svelte';
  import { type Tab, TABS, linkTo, linkToManual, route } from './state/route.svelte';
  import type { Workspace } from './state/workspace.svelte';

  let { workspace }: { workspace: Workspace | null } = $props();

  const guide = $derived(workspace?.open.campaign.kind === 'positioning' ? 'indoor' : 'outdoor');
  const homePage = $derived(route.comparedIds ? 'comparing' : 'overview');
  /** The manual's page for each tab. */
  const manualPages = $derived({
    setup: guide,
    measure: 'measuring',
    analyse: 'results',
    live: 'live',
    share: 'sharing',
  });

  function isRecordingIn(tab: string, { measuring }: Workspace): boolean {
    const recordingTab = measuring.trackingOnLive ? 'live' : 'measure';
    return tab === recordingTab && measuring.busy;
  }
</script>

<header>
  <div>
    <a class="home" href="#/" title="Home">
      <img src="icons/icon.svg" alt="" width="26" height="26" />Baliza
    </a>
    {#if workspace}
      <span class="name">{workspace.open.campaign.name}</span>
      {#if workspace.open.campaign.simulated}<span class="badge caution">Simulated</span>{/if}
    {/if}
  </div>
  {#if workspace}
    <nav aria-label="Campaign">
      {#each Object.entries(TABS) as [tab, label] (tab)}
        <a
          href={linkTo(workspace.open.campaign.id, tab as Tab)}
          aria-current={tab === route.tab ? 'page' : undefined}
        >
          {label}
          {#if isRecordingIn(tab, workspace)}<i title="Recording"></i>{/if}
        </a>
      {/each}
    </nav>
  {/if}
  <span class="tools">
    {#if installing.isOffered && !workspace}
      <button onclick={() => installing.ask()}><MonitorDown size={16} />Install</button>
    {/if}
    <a href={linkToManual(workspace ? manualPages[route.tab] : homePage)}>
      <BookOpen size={16} />Manual
    </a>
  </span>
</header>

<style>
  header {
    position: sticky;
    top: 0;
    z-index: 2;
    display: flex;
    flex-wrap: wrap;
    column-gap: 24px;
    padding: 0 clamp(12px, 2vw, 24px);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }

  div {
    display: flex;
    flex: 1 1 0;
    align-items: center;
    gap: 12px;
    min-width: 0;
    height: 50px;
  }

  a {
    display: flex;
    align-items: center;
    gap: 8px;
    color: var(--text);
    text-decoration: none;
    outline-offset: -4px;
  }

  .home {
    font-size: 16px;
    font-weight: 650;
    outline-offset: 2px;
  }

  .name {
    overflow: hidden;
    padding-left: 12px;
    border-left: 1px solid var(--line);
    font-weight: 550;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .tools {
    display: flex;
    align-items: center;
    gap: 16px;
  }

  .tools a {
    gap: 6px;
    padding: 6px 0;
    color: var(--muted);
    font-weight: 550;
    outline-offset: 2px;
  }

  nav {
    display: flex;
    min-height: 42px;
  }

  nav a {
    position: relative;
    padding: 2px clamp(11px, 1.4vw, 18px) 0;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 550;
    white-space: nowrap;
  }

  .tools a:hover,
  nav a:hover {
    color: var(--text);
  }

  nav a[aria-current] {
    border-color: var(--accent);
    color: var(--accent);
  }

  i {
    position: absolute;
    right: 3px;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--bad);
  }

  @media (width < 720px) {
    header {
      position: static;
    }

    nav {
      order: 1;
      width: 100%;
    }
  }
</style>
