<script lang="ts">
  import { group } from 'd3-array';
  import pages from 'virtual:manual';
  import Dialog from '../shared/Dialog.svelte';
  import { linkToManual, route } from '../state/route.svelte';
  import './article.css';

  const parts = group(pages, ({ part }) => part);
  const page = $derived(pages.find(({ id }) => id === route.manual?.page) ?? pages[0]!);
  let article: HTMLElement;

  $effect(() => {
    const section = article.querySelector<HTMLElement>(`[data-section="${route.manual?.section}"]`);
    const heading = section ?? article.querySelector<HTMLElement>('[data-section]');
    article.scrollTop = section ? section.offsetTop : 0;
    // Deferred, since the dialog gives the focus to its first link when it opens.
    queueMicrotask(() => heading?.focus({ preventScroll: true }));
  });
</script>

<Dialog title="Manual" width={1100} onclose={() => route.closeManual()}>
  <div class="manual">
    <nav aria-label="Manual">
      {#each parts as [part, ofPart] (part)}
        <p class="hint">{part}</p>
        {#each ofPart as { id, title } (id)}
          <a href={linkToManual(id)} aria-current={id === page.id ? 'page' : undefined}>{title}</a>
        {/each}
      {/each}
    </nav>
    <select
      aria-label="Page"
      value={page.id}
      onchange={({ currentTarget }) => (location.hash = linkToManual(currentTarget.value))}
    >
      {#each parts as [part, ofPart] (part)}
        <optgroup label={part}>
          {#each ofPart as { id, title } (id)}<option value={id}>{title}</option>{/each}
        </optgroup>
      {/each}
    </select>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- The pages are the project's own. -->
    <article bind:this={article} class="article">{@html page.html}</article>
  </div>
</Dialog>

<style>
  .manual {
    display: flex;
    gap: 12px 28px;
    height: calc(100dvh - 130px);
  }

  nav {
    flex: none;
    overflow-y: auto;
  }

  nav p {
    padding: 4px 12px;
    font-weight: 650;
    text-transform: uppercase;
  }

  nav a + p {
    margin-top: 12px;
  }

  nav a {
    display: block;
    padding: 3px 12px;
    border-radius: 6px;
    color: var(--text);
    text-decoration: none;
    outline-offset: -2px;
  }

  nav a:hover {
    background: var(--sunken);
  }

  nav a[aria-current] {
    background: var(--accent-wash);
    color: var(--accent);
    font-weight: 600;
  }

  select {
    display: none;
  }

  article {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow-y: auto;
  }

  @media (width < 720px) {
    .manual {
      flex-direction: column;
    }

    nav {
      display: none;
    }

    select {
      display: block;
    }
  }
</style>
