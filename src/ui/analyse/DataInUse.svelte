<!-- The switches that leave anchors, points and takes out of the analysis. -->
<script lang="ts">
  import { groupLabel, pointLabel } from '../../core/campaign/campaign';
  import { byId } from '../../core/collections';
  import AnchorName from '../shared/AnchorName.svelte';
  import PagedTable from '../shared/PagedTable.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import TakeTable from './TakeTable.svelte';

  /** `locked` is set during a take, whose step a switch could take away. */
  let { open, locked }: { open: OpenCampaign; locked: boolean } = $props();
  let shown = $state('Anchors');

  const { campaign, recordings } = $derived(open);
  const groups = $derived(byId(campaign.groups));
  const options = $derived(
    Object.entries({ Anchors: campaign.anchors, Points: campaign.points, Takes: recordings }).map(
      ([name, items]): [string, string] => [
        name,
        `${name} ${items.filter(({ enabled }) => enabled).length}/${items.length}`,
      ],
    ),
  );
</script>

<section class="card" id="data-in-use">
  <div class="row apart">
    <div>
      <h2>Data in use</h2>
      <p class="hint">
        {locked
          ? 'The switches are locked until the take ends.'
          : 'Switching something off deletes nothing.'}
      </p>
    </div>
    <Segmented label="Data shown" {options} value={shown} onchange={(name) => (shown = name)} />
  </div>
  <fieldset class="stack" disabled={locked}>
    {#if shown === 'Anchors'}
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
    {:else if shown === 'Points'}
      <PagedTable
        label="Points in use"
        items={campaign.points}
        keyOf={({ id }) => id}
        pageSize={15}
      >
        {#snippet head()}<tr>
            <th class="text">On</th><th class="text">Point</th><th class="text">Group</th><th
              class="text"
            >
              Note
            </th>
          </tr>{/snippet}
        {#snippet row(point)}
          {const group = $derived(groupLabel(groups.get(point.groupId)))}
          <tr class={{ off: !point.enabled }}>
            <td class="narrow">
              <Switch
                label="Use {pointLabel(point)} in {group}"
                on={point.enabled}
                onchange={(enabled) => open.setPoint(point.id, { enabled })}
              />
            </td>
            <th>{pointLabel(point)}</th><td class="text">{group}</td><td class="text">
              {point.note}
            </td>
          </tr>
        {/snippet}
      </PagedTable>
    {:else}
      <TakeTable {open} />
    {/if}
  </fieldset>
</section>

<style>
  .anchors {
    gap: 10px 28px;
  }
</style>
