<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import Message from '../shared/Message.svelte';
  import CampaignList from './CampaignList.svelte';
  import { droppedFiles } from './dropped-files';
  import { Library } from './library.svelte';
  import NewCampaign from './NewCampaign.svelte';
  import Starters from './Starters.svelte';

  const library = new Library();
  let creating = $state(false);
  let dragging = $state(false);
  let picker: HTMLInputElement;

  void library.refresh();

  function onPicked(): void {
    const files = [...(picker.files ?? [])];
    picker.value = '';
    if (files.length > 0) void library.import(files);
  }

  function ondragover(event: DragEvent): void {
    dragging = event.dataTransfer?.types.includes('Files') ?? false;
    if (dragging) event.preventDefault();
  }

  async function ondrop(event: DragEvent): Promise<void> {
    dragging = false;
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    await library.import(await droppedFiles(event.dataTransfer));
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  ondragleave={({ relatedTarget }) => (dragging &&= relatedTarget !== null)}
  onfocus={() => library.refresh()}
/>

<div class="home stack">
  <section class="intro">
    <div>
      <h1>Range and locate by radio signal strength</h1>
      <p class="muted">
        Plug in your boards, measure a campaign, and see how accurate it is. Everything stays in
        this browser and works offline.
      </p>
    </div>
    <div class="row">
      <button class="primary" onclick={() => (creating = true)}>
        <Plus size={16} />New campaign
      </button>
      <button disabled={library.importing} onclick={() => picker.click()}>
        <FolderOpen size={16} />{library.importing ? 'Importing…' : 'Import'}
      </button>
      <input bind:this={picker} type="file" multiple hidden onchange={onPicked} />
    </div>
  </section>
  {#if library.problem}<Message tone="error" text={library.problem.message} />{/if}
  {#if library.listings?.length}<CampaignList {library} />{/if}
  <Starters {library} />
  <p class="hint">
    Drop a .baliza file or CSV tables anywhere on this page to import them. The examples are the
    published figures of J. A. C. Martins,
    <i lang="pt">Sistema de Posicionamento baseado em Redes de Sensores sem Fios</i>, MSc thesis,
    Universidade do Minho, 2013.
  </p>
</div>

{#if dragging}<div class="drop">Drop to import</div>{/if}
{#if creating}<NewCampaign {library} onclose={() => (creating = false)} />{/if}

<style>
  .home {
    gap: 24px;
    width: 100%;
    max-width: 1120px;
    margin: 0 auto;
  }

  .intro {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    justify-content: space-between;
    gap: var(--gap);
    padding-top: clamp(4px, 3vh, 36px);
  }

  h1 {
    margin-bottom: 6px;
    font-size: 28px;
    line-height: 1.2;
  }

  .intro p {
    max-width: 60ch;
    font-size: 15px;
  }

  .drop {
    position: fixed;
    inset: 12px;
    z-index: 3;
    display: grid;
    place-items: center;
    border: 3px dashed var(--accent);
    border-radius: 16px;
    background: color-mix(in srgb, var(--accent-wash) 90%, transparent);
    color: var(--accent);
    font-size: 28px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
