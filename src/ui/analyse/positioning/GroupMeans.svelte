<script lang="ts">
  import type { Score } from '../../core/evaluation/analyse-positioning';
  import { fixed } from '../../core/text';
  import PagedTable from '../shared/PagedTable.svelte';

  let { score }: { score: Score } = $props();
</script>

<section class="card">
  <h2>Mean error by group</h2>
  <PagedTable label="Mean error by group" items={score.groups} keyOf={({ groupId }) => groupId}>
    {#snippet head()}<tr>
        <th class="text">Group</th><th>Points</th><th>Mean error (m)</th>
      </tr>{/snippet}
    {#snippet row({ name, points, meanErrorM })}
      <tr><th>{name}</th><td>{points}</td><td>{fixed(meanErrorM, 3)}</td></tr>
    {/snippet}
    {#snippet foot()}
      <tr><th>Mean of the groups</th><td></td><td>{fixed(score.meanOfGroupsM, 3)}</td></tr>
      <tr>
        <th>Mean of the points</th><td>{score.scoredPoints}</td><td>
          {fixed(score.meanErrorM, 3)}
        </td>
      </tr>
    {/snippet}
  </PagedTable>
</section>
