<!-- The methods that are finished, while the others are worked out. It cannot be exported. -->
<script lang="ts">
  import type { PartialRanking } from '../../../core/analysis/scoring/analyse-positioning';
  import type { Campaign } from '../../../core/campaign/campaign';
  import { formatList } from '../../../core/common/text';
  import { rankingTable } from '../../../core/present/results/ranking-table';
  import DataTable from '../../shared/DataTable.svelte';

  let { campaign, ranking }: { campaign: Campaign; ranking: PartialRanking } = $props();
  const table = $derived(rankingTable(campaign, ranking, ranking.methods[0]!.id));
</script>

<section class="card">
  <div class="row">
    <h2>{table.title} so far</h2>
    <span class="badge caution">Unfinished</span>
  </div>
  <p class="hint" role="status">
    Still to come: {formatList(ranking.pendingMethods)}. The order may change, and warnings about
    the data are shown at the end.
  </p>
  <DataTable {table} label="Methods so far" pageSize={50} />
</section>

<style>
  section {
    max-width: 760px;
  }
</style>
