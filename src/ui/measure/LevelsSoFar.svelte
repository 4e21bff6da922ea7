<!-- Level against distance, so that an outlying take shows while it is still easy to repeat. -->
<script lang="ts">
  import { wholeTakesInUse } from '../../core/campaign/resuming';
  import { linkStatistics } from '../../core/campaign/tally';
  import { byId } from '../../core/common/collections';
  import type { Series } from '../../core/present/results/chart';
  import Chart from '../charts/Chart.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const points = $derived(byId(open.campaign.points));
  const takes = $derived(wholeTakesInUse(open.recordings));
  const series = $derived(
    open.campaign.groups.map((group, groupIndex): Series => ({
      label: open.campaign.groups.length > 1 ? group.name : '',
      colour: groupIndex,
      style: 'points',
      data: levelsByDistance(group.id),
    })),
  );

  function levelsByDistance(groupId: string): Series['data'] {
    const data: Series['data'] = [];
    for (const { pointId, links } of takes) {
      const point = points.get(pointId ?? '');
      if (!point?.enabled || point.groupId !== groupId) continue;
      if (point.distanceM === null) continue;
      for (const link of links) {
        const { meanDbm } = linkStatistics(link);
        if (meanDbm !== null) data.push({ x: point.distanceM, y: meanDbm });
      }
    }
    return data;
  }
</script>

{#if series.some(({ data }) => data.length > 0)}
  <Chart
    height={180}
    spec={{
      title: 'Levels so far',
      x: { title: 'Distance (m)', fromZero: true },
      y: { title: 'Level (dBm)', integerTicks: true },
      series: series.filter(({ data }) => data.length > 0),
    }}
  />
{/if}
