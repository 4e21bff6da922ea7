<!-- A take that falls off the curve shows here while it is still cheap to measure again. -->
<script lang="ts">
  import { linkStatistics } from '../../core/campaign/tally';
  import { byId } from '../../core/common/collections';
  import type { Series } from '../../core/present/results/chart';
  import Chart from '../charts/Chart.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const points = $derived(byId(open.campaign.points));
  const series = $derived(
    open.campaign.groups.map((group, colour): Series => {
      const data = open.recordings.flatMap(({ enabled, pointId, links }) => {
        const point = points.get(pointId ?? '');
        if (!enabled || !point?.enabled || point.groupId !== group.id) return [];
        return links
          .map(linkStatistics)
          .flatMap(({ meanDbm: y }) =>
            y === null || point.distanceM === null ? [] : [{ x: point.distanceM, y }],
          );
      });
      return {
        label: open.campaign.groups.length > 1 ? group.name : '',
        colour,
        style: 'points',
        data,
      };
    }),
  );
</script>

{#if series.some(({ data }) => data.length > 0)}
  <Chart
    height={180}
    spec={{
      title: 'Levels so far',
      x: { title: 'Distance (m)', fromZero: true },
      y: { title: 'Level (dBm)', whole: true },
      series,
    }}
  />
{/if}
