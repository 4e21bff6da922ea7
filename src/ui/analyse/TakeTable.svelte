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

  const takesById = $derived(byId(open.recordings));
  const editedTake = $derived(takesById.get(editedId ?? ''));
  const pointName = $derived(editedTake && uniquePointNames(open.campaign).get(editedTake.pointId));
  const noteIndex = $derived(table.columns.length - 1);

  function switchMany(ids: Set<string>, enabled: boolean): void {
    const changed = open.recordings.filter((take) => ids.has(take.id) && take.enabled !== enabled);
    open.update(
      {},
      changed.map((take) => ({ ...take, enabled })),
    );
  }
</script>

{#snippet takeSwitch({ key }: TableRow)}
  {const take = $derived(takesById.get(key)!)}
  <Switch
    label="Use {recordingLabel(take)}"
    on={take.enabled}
    onchange={(enabled) => open.setRecording(take, { enabled })}
  />
{/snippet}

{#snippet note({ key }: TableRow)}
  {const take = $derived(takesById.get(key)!)}
  {#each recordingFaults(take) as fault (fault)}<span class="badge caution">{fault}</span>{/each}
  {take.note}
{/snippet}

{#snippet details({ key, cells: [, label] }: TableRow)}
  <IconButton label="Details of {label}" icon={Pencil} onclick={() => (editedId = key)} />
{/snippet}

<DataTable
  table={{ ...table, columns: [...table.columns, textColumn('Details')] }}
  nameColumnIndex={1}
  custom={{ 0: takeSwitch, [noteIndex]: note, [noteIndex + 1]: details }}
  pageSize={15}
  onswitch={switchMany}
/>

{#if editedTake}<TakeDialog
    {open}
    take={editedTake}
    title="{recordingLabel(editedTake)} {pointName ? `at ${pointName}` : ''}"
    onclose={() => (editedId = null)}
  />{/if}
