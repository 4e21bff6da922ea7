<!-- One of the walks so far: whether and how it is used, and its waypoints. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { type Recording, recordingLabel } from '../../../core/campaign/recording';
  import { calibratingRole } from '../../../core/campaign/walks';
  import { waypointTable } from '../../../core/present/results/survey-progress';
  import { type TableRow, textColumn } from '../../../core/present/results/table';
  import DataTable from '../../shared/DataTable.svelte';
  import IconButton from '../../shared/IconButton.svelte';
  import Message from '../../shared/Message.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';

  interface Props {
    open: OpenCampaign;
    walks: Recording[];
    walk: Recording;
    onchoose(id: string): void;
  }

  let { open, walks, walk, onchoose }: Props = $props();
  const waypoints = $derived(walk.waypoints!);
  const table = $derived(waypointTable(open.campaign, walk));

  function remove(index: number): void {
    const change = { waypoints: waypoints.toSpliced(index, 1) };
    open.setRecordingWithUndo(
      walk,
      change,
      `Removed waypoint ${index + 1}. No reading was deleted.`,
    );
  }

  function setTest(isTest: boolean): void {
    open.setRecording(walk, { role: isTest ? 'test' : calibratingRole(open.stored) });
  }
</script>

{#snippet removeButton({ key }: TableRow)}
  <IconButton
    label="Remove waypoint {Number(key) + 1}"
    icon={Trash}
    onclick={() => remove(Number(key))}
  />
{/snippet}

<section class="card" aria-label="Walks so far">
  <div class="row">
    <select
      aria-label="Walk"
      value={walk.id}
      onchange={({ currentTarget }) => onchoose(currentTarget.value)}
    >
      {#each walks as listed (listed.id)}<option value={listed.id}>
          {recordingLabel(listed)}
        </option>{/each}
    </select>
    <label class="choice">
      <input
        type="checkbox"
        checked={walk.role === 'test'}
        onchange={({ currentTarget }) => setTest(currentTarget.checked)}
      />
      For testing
    </label>
    <label class="choice">
      <input
        type="checkbox"
        checked={walk.enabled}
        onchange={({ currentTarget }) =>
          open.setRecording(walk, { enabled: currentTarget.checked })}
      />
      In use
    </label>
  </div>
  {#if waypoints.length < 2}
    <Message
      text="It takes two waypoints to place readings, so this walk calibrates nothing. Its readings are kept, and can be replayed in Live."
    />
  {:else if !walk.finished}
    <Message
      tone="info"
      text="This walk was cut short. It is in use up to its last waypoint. Start another from there."
    />
  {/if}
  {#if waypoints.length > 0}
    <details>
      <summary>Waypoints: drag one on the plan, or remove it here</summary>
      <DataTable
        table={{ ...table, columns: [...table.columns, textColumn('Remove')] }}
        custom={{ [table.columns.length]: removeButton }}
        pageSize={8}
      />
    </details>
  {/if}
</section>

<style>
  .row {
    gap: 14px;
  }

  select {
    flex: 1;
    width: auto;
  }
</style>
