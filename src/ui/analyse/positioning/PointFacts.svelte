<!-- The figures of the point that is selected on the plan. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Campaign } from '../../../core/campaign/campaign';
  import { formatFixed, formatQuantity } from '../../../core/common/text';
  import type { Position } from '../../../core/maths/geometry/position';
  import { placeName } from '../../../core/present/results/place-cells';
  import type { PointRow, ShownRange } from '../../../core/present/results/point-rows';
  import AnchorName from '../../shared/AnchorName.svelte';
  import IconButton from '../../shared/IconButton.svelte';

  interface Props {
    campaign: Campaign;
    row: PointRow;
    ranges: ShownRange[];
    onpackets(): void;
    onclose(): void;
  }

  let { campaign, row, ranges, onpackets, onclose }: Props = $props();
  const { name, fix, errorM, inRegion, rangesM } = $derived(row);
  const heardCount = $derived(rangesM.size);
  const formatPosition = ({ xM, yM }: Position): string =>
    `(${formatFixed(xM, 2)}, ${formatFixed(yM, 2)})`;
</script>

<section aria-label="Selected point">
  <div class="row">
    <h3>{name}</h3>
    {#if fix.ok && fix.value.poorFit}<span class="badge caution">Poor fit</span>{/if}
    {#if !row.isOnWalk}<button onclick={onpackets}>Show packets</button>{/if}
    <IconButton label="Clear the selection" icon={X} onclick={onclose} />
  </div>
  <p>
    {#if fix.ok}
      {const { position, mirror, region, poorFit } = $derived(fix.value)}
      {const place = $derived(placeName(campaign.floors, fix.value))}
      Estimated at {formatPosition(position)}{place && ` (${place})`}{#if errorM !== null}, <b>
          {formatQuantity(errorM, 2, 'm')}
        </b> from its true position{/if}.
      {#if mirror}Its mirror image {formatPosition(mirror)} fits as well.{/if}
      {#if poorFit}No position comes near to fitting its ranges.{/if}
      {#if region}
        The 95 % region covers {formatQuantity(region.areaM2, 1, 'm²')}{#if inRegion !== null}, and {inRegion
            ? 'holds'
            : 'misses'} the true position{/if}.
      {:else}<span class="muted">
          This method gives no region; the shading is the radio map’s.
        </span>{/if}
    {:else}Not located. {fix.problem.message}{/if}
  </p>
  {#if ranges.length > 0}
    <p class="row hint">
      {ranges.length < heardCount
        ? `The ${ranges.length} shortest of ${heardCount} ranges`
        : 'Ranges'}
      {#each ranges as { anchor, rangeM } (anchor.id)}
        <span class="figure">
          <AnchorName {campaign} id={anchor.id} />
          {formatQuantity(rangeM, 2, 'm')}
        </span>
      {/each}
    </p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 4px;
    padding: 8px 12px 10px;
    border-radius: 8px;
    background: var(--sunken);
  }

  h3 {
    flex: 1;
  }

  button {
    min-height: 28px;
  }

  .row.hint {
    gap: 2px 14px;
  }
</style>
