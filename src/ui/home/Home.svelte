<script lang="ts">
  import { compact } from '../../core/common/collections';
  import { pickedFiles, transferredFiles } from '../import/given-files';
  import Message from '../shared/Message.svelte';
  import { importInbox } from '../state/import-inbox.svelte';
  import CampaignList from './CampaignList.svelte';
  import { Library } from './library.svelte';
  import NewCampaign from './NewCampaign.svelte';
  import WaysIn from './WaysIn.svelte';

  const library = new Library();
  /** Null while the dialog is closed. */
  let creating = $state.raw<{ templateId: string | null } | null>(null);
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
  <div class="intro">
    <h1>Range and locate by radio signal strength</h1>
    <p class="muted">
      Baliza turns signal levels into distances and positions, and tells you how accurate they are.
      Everything stays in this browser, and works offline.
    </p>
  </div>
  {#if library.problem}<Message tone="error" text={library.problem.message} />{/if}
  <WaysIn {library} oncreate={(templateId) => (creating = { templateId })} onpick={pick} />
  <input bind:this={picker} type="file" multiple hidden onchange={onPicked} />
  {#if library.listings?.length}<CampaignList {library} onadd={(id) => pick('files', id)} />{/if}
  <p class="hint">
    “The thesis” is J. A. C. Martins,
    <i lang="pt">Sistema de Posicionamento baseado em Redes de Sensores sem Fios</i>, MSc thesis,
    Universidade do Minho, 2013. Baliza began with its methods, and the two examples are its
    published readings.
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
{#if creating}<NewCampaign {library} {...creating} onclose={() => (creating = null)} />{/if}

<style>
  .home {
    gap: 24px;
    width: 100%;
    max-width: 1120px;
    margin: 0 auto;
  }

  .intro {
    padding-top: clamp(4px, 2vh, 36px);
  }

  h1 {
    margin-bottom: 6px;
    font-size: 28px;
    line-height: 1.2;
  }

  .intro p {
    font-size: 15px;
  }
</style>
