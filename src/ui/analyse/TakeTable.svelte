<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { recordingLabel } from '../../core/campaign/recording';
  import { byId } from '../../core/common/collections';
  import { recordingFaults, uniquePointNames } from '../../core/present/results/campaign-tables';
  import { type TableRow, type TableSpec, textColumn } from '../../core/present/results/table';
  import DataTable from '../shared/DataTable.svelte';
  import IconButton from '../shared/IconButton.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import TakeDialog from './TakeDialog.svelte';

  let { open, table }: { open: OpenCampaign; table: TableSpec } = $props();
  let editedId = $state<string | null>(null);

  const takes = $derived(byId(open.recordings));
  const edited = $derived(takes.get(editedId ?? ''));
  const place = $derived(edited && uniquePointNames(open.campaign).get(edited.pointId));
  const noteAt = $derived(table.columns.length - 1);
</script>

{#snippet use({ key }: TableRow)}
  {const take = $derived(takes.get(key)!)}
  <Switch
    label="Use {recordingLabel(take)}"
    on={take.enabled}
    onchange={(enabled) => open.setRecording(take, { enabled })}
  />
{/snippet}

{#snippet note({ key }: TableRow)}
  {const take = $derived(takes.get(key)!)}
  {#each recordingFaults(take) as fault (fault)}<span class="badge caution">{fault}</span>{/each}
  {take.note}
{/snippet}

{#snippet details({ key, cells: [, label] }: TableRow)}
  <IconButton label="Details of {label}" icon={Pencil} onclick={() => (editedId = key)} />
{/snippet}

<DataTable
  table={{ ...table, columns: [...table.columns, textColumn('Details')] }}
  nameAt={1}
  custom={{ 0: use, [noteAt]: note, [noteAt + 1]: details }}
  pageSize={15}
/>

{#if edited}<TakeDialog
    {open}
    take={edited}
    title="{recordingLabel(edited)} {place ? `at ${place}` : ''}"
    onclose={() => (editedId = null)}
  />{/if}
