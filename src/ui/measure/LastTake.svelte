<!-- The last take's statistics for each anchor, and any problems found in it. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { pointLabel } from '../../core/campaign/campaign';
  import { partsOf, wholeTake } from '../../core/campaign/resuming';
  import { linkStatistics, readingCount } from '../../core/campaign/tally';
  import { formatCount, formatFixed, formatLoss } from '../../core/common/text';
  import { listTakes } from '../../core/field/measuring/navigating';
  import AnchorName from '../shared/AnchorName.svelte';
  import Message from '../shared/Message.svelte';
  import Scroll from '../shared/Scroll.svelte';
  import { LatestResult } from '../state/latest-result.svelte';
  import { analysisWorker } from '../state/workers';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const takeCheck = new LatestResult(
    () => ({ ...open.stored, take: measuring.navigator.lastTake }),
    async ({ campaign, recordings, take }) =>
      take?.finished ? analysisWorker().checkTake(campaign, recordings, take) : [],
  );
  const checked = $derived(takeCheck.result?.input);
  const parts = $derived(checked?.take ? partsOf(checked.take, checked.recordings) : []);
  const take = $derived(parts.length > 0 ? wholeTake(parts) : undefined);
  const replaced = $derived(
    listTakes(open.recordings.filter(({ id, enabled }) => take?.replaces.includes(id) && !enabled)),
  );
  const cutShortText = $derived.by(() => {
    const kept = `Its ${formatCount(readingCount(parts), 'reading')} are kept`;
    const remedy =
      campaign.capture.endBy === 'burst' ? 'Record it again' : 'Resume it, or start again';
    return take?.provisional
      ? `This retake was cut short. ${kept}, but the earlier take is still in use. ${remedy}.`
      : `This take was cut short. ${kept}. ${remedy} to replace it.`;
  });
  const problems = $derived(takeCheck.result?.result ?? []);
  const problemMessages = $derived(new Set(problems.map(({ message }) => message)));
  const point = $derived(campaign.points.find(({ id }) => id === take?.pointId));
</script>

{#if take && point}
  <section class="card" aria-label="Last take">
    <div class="row apart">
      <h2>Take {take.number}: {pointLabel(point)}</h2>
      {#if take.finished && problems.length === 0}<b class="row good verdict" role="status">
          <CircleCheck size={20} />Looks good
        </b>{/if}
    </div>
    <div class="stack problems">
      {#if !take.finished}<Message text={cutShortText} />{/if}
      {#each problemMessages as message (message)}<Message text={message} />{/each}
    </div>
    <Scroll label="Figures of the last take">
      <table aria-label="Figures of the last take">
        <thead>
          <tr>
            <th class="text">Anchor</th><th>Mean (dBm)</th><th>Spread (dB)</th><th>Packets</th><th>
              Loss
            </th>
          </tr>
        </thead>
        <tbody>
          {#each take.links as link, index (index)}
            {const { meanDbm, spreadDb, packets, loss } = $derived(linkStatistics(link))}
            <tr>
              <th><AnchorName {campaign} id={link.anchorId} /></th>
              <td>{formatFixed(meanDbm, 1)}</td><td>{formatFixed(spreadDb, 1)}</td><td>
                {packets}
              </td><td>
                {formatLoss(loss)}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroll>
    {#if parts.length > 1}<p class="muted">
        It resumes {listTakes(parts.slice(0, -1))}, and these figures cover {parts.length > 2
          ? 'all its'
          : 'both'} parts.
      </p>{/if}
    {#if replaced}<p class="muted">
        It replaces {replaced}, kept but switched off. Undo brings that back.
      </p>{/if}
    {#if take.note}<p class="muted">Note: {take.note}</p>{/if}
  </section>
{/if}

<style>
  .verdict {
    gap: 6px;
    font-size: 17px;
  }

  .problems {
    gap: 6px;
    font-size: 16px;
  }

  .problems:not(:has(:global(*))) {
    display: none;
  }
</style>
