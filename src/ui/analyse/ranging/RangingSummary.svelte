<script lang="ts">
  import { fixed } from '../../../core/text';
  import PagedTable from '../../shared/PagedTable.svelte';
  import GroupName from './GroupName.svelte';
  import type { ShownGroup } from './ranging-charts';

  let { groups }: { groups: ShownGroup[] } = $props();
</script>

<section class="card">
  <PagedTable label="Propagation" items={groups} keyOf={({ groupId }) => groupId}>
    {#snippet head()}
      <tr>
        <th class="text">Group</th>
        <th>Mean exponent γ</th>
        <th>Error with it, in-sample (m)</th>
        <th>Error with it, held out (m)</th><th>Level at 1 m (dBm)</th>
      </tr>
    {/snippet}
    {#snippet row(group)}
      {const {
        meanExponent,
        reference,
        models: { 'mean-exponent': table },
      } = $derived(group)}
      <tr>
        <th><GroupName {group} /></th>
        <td><b>{fixed(meanExponent, 3)}</b></td>
        <td><b>{fixed(table.ok ? table.value.errorM : null, 3)}</b></td>
        <td>{fixed(table.ok ? table.value.heldOutErrorM : null, 3)}</td>
        <td>
          {#if reference?.source === 'fitted'}<span class="badge caution">Fitted</span>{/if}
          {fixed(reference?.levelDbm, 3)}
        </td>
      </tr>
    {/snippet}
  </PagedTable>
</section>

<style>
  section {
    padding-block: 8px;
  }

  b {
    font-size: 17px;
  }
</style>
