<!-- The switches that leave anchors, points and takes out of the analysis. -->
<script lang="ts">
  import {
    anchorUseTable,
    pointTable,
    takeTable,
  } from '../../core/present/results/campaign-tables';
  import type { TableRow } from '../../core/present/results/table';
  import CampaignLedgers from '../import/ledger/CampaignLedgers.svelte';
  import AnchorName from '../shared/AnchorName.svelte';
  import DataTable from '../shared/DataTable.svelte';
  import { dateAndTime } from '../shared/dates';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import TakeTable from './TakeTable.svelte';

  /** More anchors than this go in a table, which can be searched. */
  const MAX_ANCHORS_IN_A_ROW = 15;

  /** `locked` is set during a take, since a switch could remove the step being measured. */
  let { open, locked }: { open: OpenCampaign; locked: boolean } = $props();
  let listName = $state('Anchors');

  const { campaign, recordings } = $derived(open);
  const table = $derived.by(() => {
    if (listName === 'Points') return pointTable(campaign, recordings);
    if (listName === 'Takes') return takeTable(campaign, recordings, dateAndTime);
    return anchorUseTable(campaign, recordings);
  });
  const options = $derived.by(() => {
    const lists = { Anchors: campaign.anchors, Points: campaign.points, Takes: recordings };
    const counted = Object.entries(lists).map(([name, items]): [string, string] => [
      name,
      `${name} ${items.filter(({ enabled }) => enabled).length}/${items.length}`,
    ]);
    if (campaign.ledgers.length > 0) counted.push(['Files', 'Files']);
    return counted;
  });
</script>

{#snippet anchorSwitch({ key, isSwitchedOff, cells: [, name] }: TableRow)}
  <Switch
    label="Use {name}"
    on={!isSwitchedOff}
    onchange={(enabled) => open.setAnchor(key, { enabled })}
  />
{/snippet}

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
      ? 'The switches are locked until the recording ends.'
      : 'Switching something off deletes nothing.'}
    {table}
  />
  <Segmented label="Data shown" {options} value={listName} onchange={(name) => (listName = name)} />
  {#if listName === 'Files'}
    <CampaignLedgers {campaign} />
  {:else}
    <fieldset class="stack" disabled={locked}>
      {#if listName === 'Takes'}
        <TakeTable {open} {table} />
      {:else if listName === 'Points'}
        <DataTable
          {table}
          label="Points in use"
          nameColumnIndex={1}
          custom={{ 0: pointSwitch }}
          pageSize={15}
          onswitch={(ids, enabled) => open.switchMany('points', ids, enabled)}
        />
      {:else if campaign.anchors.length > MAX_ANCHORS_IN_A_ROW}
        <DataTable
          {table}
          label="Anchors in use"
          nameColumnIndex={1}
          custom={{ 0: anchorSwitch }}
          pageSize={MAX_ANCHORS_IN_A_ROW}
          onswitch={(ids, enabled) => open.switchMany('anchors', ids, enabled)}
        />
      {:else}
        <div class="row anchors">
          {#each table.rows as row (row.key)}
            <span class="row">
              {@render anchorSwitch(row)}<AnchorName {campaign} id={row.key} />
            </span>
          {/each}
        </div>
      {/if}
    </fieldset>
  {/if}
</section>

<style>
  .anchors {
    gap: 10px 28px;
  }
</style>
