<script lang="ts">
  import type { MethodResult } from '../../../core/evaluation/method-result';
  import { known } from '../../../core/collections';
  import { mean } from '../../../core/statistics';
  import { fixed } from '../../../core/text';
  import PagedTable from '../../shared/PagedTable.svelte';

  let { result }: { result: MethodResult } = $props();
  const errorsM = $derived(known(result.estimates.map(({ errorM }) => errorM)));
</script>

<section class="card">
  <div class="row apart">
    <h2>Mean error by group</h2>
    <p class="hint">{result.name}</p>
  </div>
  <PagedTable label="Mean error by group" items={result.groups} keyOf={({ groupId }) => groupId}>
    {#snippet head()}<tr>
        <th class="text">Group</th><th>Points</th><th>Mean error (m)</th>
      </tr>{/snippet}
    {#snippet row({ name, points, meanErrorM })}
      <tr><th>{name}</th><td>{points}</td><td>{fixed(meanErrorM, 3)}</td></tr>
    {/snippet}
    {#snippet foot()}
      <tr><th>Mean of the groups</th><td></td><td>{fixed(result.meanOfGroupsM, 3)}</td></tr>
      <tr>
        <th>Mean of the points</th><td>{errorsM.length}</td><td>
          {fixed(mean(errorsM), 3)}
        </td>
      </tr>
    {/snippet}
  </PagedTable>
</section>
