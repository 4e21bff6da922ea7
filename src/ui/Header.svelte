<script lang="ts">
  import { TABS, type Tab, linkTo, route } from './state/route.svelte';
  import type { Workspace } from './state/workspace.svelte';

  let { workspace }: { workspace: Workspace | null } = $props();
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
          {#if tab === (workspace.measuring.tracking ? 'live' : 'measure') && workspace.measuring.busy}<i
              title="Recording"
            ></i>{/if}
        </a>
      {/each}
    </nav>
  {/if}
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
    flex: 1 1 260px;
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
  }
</style>
