<!-- The switches that leave anchors, points and takes out of the analysis. -->
<script lang="ts">
  import { anchorTable, pointTable, takeTable } from '../../core/present/results/campaign-tables';
  import type { TableRow } from '../../core/present/results/table';
  import AnchorName from '../shared/AnchorName.svelte';
  import DataTable from '../shared/DataTable.svelte';
  import { dateAndTime } from '../shared/dates';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import TakeTable from './TakeTable.svelte';

  /** `locked` is set during a take, since a switch could remove the step being measured. */
  let { open, locked }: { open: OpenCampaign; locked: boolean } = $props();
  let listName = $state('Anchors');

  const { campaign, recordings } = $derived(open);
  const table = $derived.by(() => {
    if (listName === 'Anchors') return anchorTable(campaign);
    if (listName === 'Points') return pointTable(campaign, recordings);
    return takeTable(campaign, recordings, dateAndTime);
  });
  const options = $derived(
    Object.entries({ Anchors: campaign.anchors, Points: campaign.points, Takes: recordings }).map(
      ([name, items]): [string, string] => [
        name,
        `${name} ${items.filter(({ enabled }) => enabled).length}/${items.length}`,
      ],
    ),
  );
</script>

{#snippet pointSwitch({ key, isSwitchedOff: off, cells: [, name, group] }: TableRow)}
  <Switch
    label="Use {name} in {group}"
    on={!off}
    onchange={(enabled) => open.setPoint(key, { enabled })}
  />
{/snippet}

<section class="card" id="data-in-use">
  <ResultHeading
    title="Data in use"
    hint={locked
      ? 'The switches are locked until the take ends.'
      : 'Switching something off deletes nothing.'}
    {table}
  />
  <Segmented label="Data shown" {options} value={listName} onchange={(name) => (listName = name)} />
  <fieldset class="stack" disabled={locked}>
    {#if listName === 'Anchors'}
      <div class="row anchors">
        {#each campaign.anchors as { id, name, enabled } (id)}
          <span class="row">
            <Switch
              label="Use {name}"
              on={enabled}
              onchange={(enabled) => open.setAnchor(id, { enabled })}
            />
            <AnchorName {campaign} {id} />
          </span>
        {/each}
      </div>
    {:else if listName === 'Points'}
      <DataTable
        {table}
        label="Points in use"
        nameColumnIndex={1}
        custom={{ 0: pointSwitch }}
        pageSize={15}
      />
    {:else}
      <TakeTable {open} {table} />
    {/if}
  </fieldset>
</section>

<style>
  .anchors {
    gap: 10px 28px;
  }
</style>
