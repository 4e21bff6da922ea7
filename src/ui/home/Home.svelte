<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import { compact } from '../../core/common/collections';
  import { pickedFiles, transferredFiles } from '../import/given-files';
  import Message from '../shared/Message.svelte';
  import { importInbox } from '../state/import-inbox.svelte';
  import CampaignList from './CampaignList.svelte';
  import { Library } from './library.svelte';
  import NewCampaign from './NewCampaign.svelte';
  import Starters from './Starters.svelte';

  const library = new Library();
  let creating = $state(false);
  let picker: HTMLInputElement;

  void library.refresh();
  $effect(() => () => (importInbox.waiting = null));

  /** The campaign that the picked files are for. */
  let targetCampaignId: string | null = null;

  function pick(source: 'files' | 'folder', campaignId: string | null = null): void {
    picker.webkitdirectory = source === 'folder';
    targetCampaignId = campaignId;
    picker.click();
  }

  function onPicked(): void {
    if (picker.files?.length) importInbox.put(pickedFiles([...picker.files]), targetCampaignId);
    picker.value = '';
    targetCampaignId = null;
  }

  async function onpaste({ clipboardData, target }: ClipboardEvent): Promise<void> {
    const isInFieldOrDialog =
      target instanceof Element && target.closest('input, textarea, dialog');
    if (!clipboardData || isInFieldOrDialog) return;
    const files = await transferredFiles(clipboardData);
    if (files.length > 0) importInbox.put(files);
  }

  function closeImport(): void {
    importInbox.waiting = null;
    void library.refresh();
  }
</script>

<svelte:window {onpaste} onfocus={() => library.refresh()} />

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
      <button onclick={() => pick('files')}><FileUp size={16} />Import files</button>
      <button onclick={() => pick('folder')}><FolderOpen size={16} />Import a folder</button>
      <input bind:this={picker} type="file" multiple hidden onchange={onPicked} />
    </div>
  </section>
  {#if library.problem}<Message tone="error" text={library.problem.message} />{/if}
  {#if library.listings?.length}<CampaignList {library} onadd={(id) => pick('files', id)} />{/if}
  <Starters {library} />
  <p class="hint">
    Drop or paste tables, workbooks, serial logs, packet captures, .baliza files or a backup
    anywhere on this page. The examples are the published figures of J. A. C. Martins,
    <i lang="pt">Sistema de Posicionamento baseado em Redes de Sensores sem Fios</i>, MSc thesis,
    Universidade do Minho, 2013.
  </p>
</div>

{#if importInbox.waiting}
  {#await import('../import/ImportDialog.svelte') then { default: ImportDialog }}
    <!-- Keyed, so that each new set of files gets a new dialog. -->
    {#each compact([importInbox.waiting]) as waiting (waiting)}
      <ImportDialog {...waiting} campaigns={library.kept} onclose={closeImport} />
    {/each}
  {/await}
{/if}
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
</style>
