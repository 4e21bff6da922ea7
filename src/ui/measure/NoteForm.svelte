<script lang="ts">
  import { untrack } from 'svelte';
  import { type Point, pointLabel } from '../../core/campaign/campaign';
  import type { Recording } from '../../core/campaign/recording';
  import TextField from '../shared/TextField.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  interface Props {
    open: OpenCampaign;
    take: Recording | undefined;
    point: Point | undefined;
    onsaved(): void;
  }

  let { open, onsaved, ...subjects }: Props = $props();
  // A take that ends while the user types must not change what the note is about.
  const takeId = untrack(() => subjects.take?.id);
  const pointId = untrack(() => subjects.point?.id);
  const take = $derived(open.recordings.find(({ id }) => id === takeId));
  const point = $derived(open.campaign.points.find(({ id }) => id === pointId));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onsaved();
  }
</script>

<form class="stack" {onsubmit}>
  {#if take}
    <TextField
      label="On the last take (take {take.number})"
      value={take.note}
      commit={(note) => open.setRecording(take, { note })}
    />
  {/if}
  {#if point}
    <TextField
      label="On the point {pointLabel(point)}"
      value={point.note}
      commit={(note) => open.setPoint(point.id, { note })}
    />
  {/if}
  <button class="primary">Save</button>
</form>
