<!-- Adds and removes the estimates of methods from outside Baliza. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { ImportedMethod } from '../../core/campaign/campaign';
  import { conditionsOf } from '../../core/campaign/conditions';
  import { formatCount } from '../../core/common/text';
  import { conditionLabel } from '../../core/present/results/condition-text';
  import IconButton from '../shared/IconButton.svelte';
  import Message from '../shared/Message.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import { filesWorker } from '../state/workers';

  let { open }: { open: OpenCampaign } = $props();
  let problem = $state<string | null>(null);
  let picker: HTMLInputElement;
  const methods = $derived(open.campaign.importedMethods ?? []);
  const hasConditions = $derived(conditionsOf(open.recordings).length > 1);

  async function onPicked(): Promise<void> {
    const files = [...(picker.files ?? [])];
    picker.value = '';
    if (files.length === 0) return;
    const read = await filesWorker().readEstimates(open.stored, files);
    problem = read.ok ? null : read.problem.message;
    if (read.ok) open.update({ importedMethods: read.value });
  }

  function remove(removed: ImportedMethod): void {
    const importedMethods = methods.filter((method) => method !== removed);
    open.updateWithUndo({ ...open.campaign, importedMethods }, `Removed ${removed.name}.`);
  }
</script>

<h3>Your own method</h3>
<p class="hint">
  A table with the headings <code>point, x, y</code> is scored beside Baliza’s methods, under its
  file’s name.
  {#if hasConditions}It counts for the condition on show, unless it has a <code>condition</code> column.{/if}
</p>
{#each methods as method (method)}
  <div class="row">
    <b>{method.name}</b>
    <span class="muted">
      {formatCount(method.estimates.length, 'estimate')}{hasConditions
        ? `, ${conditionLabel(method.condition)}`
        : ''}
    </span>
    <IconButton label="Remove {method.name}" icon={Trash} onclick={() => remove(method)} />
  </div>
{/each}
{#if problem}<Message tone="error" text={problem} />{/if}
<div class="row">
  <button onclick={() => picker.click()}><FileUp size={16} />Import estimates</button>
  <input bind:this={picker} type="file" multiple hidden onchange={onPicked} />
</div>
