<!-- What each anchor hears of one tag, and how long ago. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { enabledAnchors } from '../../core/campaign/steps';
  import { fixed } from '../../core/text';
  import type { TagState } from '../../core/tracking/tracker';
  import AnchorName from '../shared/AnchorName.svelte';
  import PagedTable from '../shared/PagedTable.svelte';
  import { tagName } from './trails';

  let {
    campaign,
    state,
    named,
  }: { campaign: Campaign; state: TagState | undefined; named: boolean } = $props();
</script>

<section class="card">
  {#if named && state}<h2>Hearing {tagName(state.tag)}</h2>{/if}
  <PagedTable label="Anchors" items={enabledAnchors(campaign)} keyOf={({ id }) => id} pageSize={24}>
    {#snippet head()}
      <tr>
        <th class="text">Anchor</th><th> Level (dBm) </th><th>Age (s)</th><th class="text">
          State
        </th>
      </tr>
    {/snippet}
    {#snippet row({ id })}
      {const link = $derived(state?.links[id])}
      <tr class={{ off: link?.stale ?? true }}>
        <th><AnchorName {campaign} {id} /></th>
        <td>{fixed(link?.levelDbm, 1)}</td>
        <td>{fixed(link && link.ageMs / 1000, 1)}</td>
        <td class="text">
          {#if !link}Not heard{:else if link.stale}<span class="badge caution">
              Stale, left out
            </span>{:else}In use{/if}
        </td>
      </tr>
    {/snippet}
  </PagedTable>
</section>

<style>
  section :global(table) {
    table-layout: fixed;
  }
</style>
