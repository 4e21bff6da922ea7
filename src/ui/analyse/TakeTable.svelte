<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { groupLabel, pointLabel } from '../../core/campaign/campaign';
  import { type Recording, recordingLabel } from '../../core/campaign/recording';
  import { lossOf, readingCount } from '../../core/campaign/tally';
  import { byId } from '../../core/collections';
  import { percent } from '../../core/text';
  import { dateAndTime } from '../shared/dates';
  import IconButton from '../shared/IconButton.svelte';
  import PagedTable from '../shared/PagedTable.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import TakeDialog from './TakeDialog.svelte';

  let { open }: { open: OpenCampaign } = $props();
  let editedId = $state<string | null>(null);

  const points = $derived(byId(open.campaign.points));
  const groups = $derived(byId(open.campaign.groups));
  const edited = $derived(open.recordings.find(({ id }) => id === editedId));

  function placeOf({ pointId }: Recording): string {
    const point = points.get(pointId ?? '');
    if (!point) return '';
    return point.name || `${pointLabel(point)}, ${groupLabel(groups.get(point.groupId))}`;
  }
</script>

<PagedTable label="Takes" items={open.recordings} keyOf={({ id }) => id} pageSize={15}>
  {#snippet head()}
    <tr>
      <th class="text">On</th><th class="text">Take</th><th class="text">Point</th><th class="text">
        Recorded
      </th>
      <th>Readings</th><th>Loss</th><th class="text">Note</th><th>
        <span class="unseen">Details</span>
      </th>
    </tr>
  {/snippet}
  {#snippet row(take)}
    {const label = $derived(recordingLabel(take))}
    <tr class={{ off: !take.enabled }}>
      <td class="narrow">
        <Switch
          label="Use {label}"
          on={take.enabled}
          onchange={(enabled) => open.setRecording(take, { enabled })}
        />
      </td>
      <th>{label}</th>
      <td class="text">{placeOf(take)}</td>
      <td class="text">
        {dateAndTime(take.startedAtMs)}
        {#if take.source !== 'serial'}<span class="badge">{take.source}</span>{/if}
      </td>
      <td>{readingCount([take])}</td>
      <td>{percent(lossOf(take.links))}</td>
      <td class="text">
        {#if !take.finished}<span class="badge caution">Cut short</span>{/if}
        {#if take.links.some(({ gaps }) => gaps.length > 0)}<span class="badge caution">
            Gap
          </span>{/if}
        {take.note}
      </td>
      <td class="narrow tight">
        <IconButton label="Details of {label}" icon={Pencil} onclick={() => (editedId = take.id)} />
      </td>
    </tr>
  {/snippet}
</PagedTable>

{#if edited}<TakeDialog
    {open}
    take={edited}
    title="{recordingLabel(edited)} {placeOf(edited) && `at ${placeOf(edited)}`}"
    onclose={() => (editedId = null)}
  />{/if}

<style>
  .tight {
    padding-block: 0;
  }
</style>
