<script lang="ts">
  import type { Anchor, Campaign } from '../../../core/campaign/campaign';

  import { fixed } from '../../../core/text';
  import AnchorName from '../../shared/AnchorName.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import type { PointRow } from './point-rows';

  interface Props {
    campaign: Campaign;
    anchors: Anchor[];
    methodName: string;
    rows: PointRow[];
    selectedId: string | null;
    onselect(id: string): void;
  }

  let { campaign, anchors, methodName, rows, selectedId, onselect }: Props = $props();
</script>

{#snippet cells(values: (number | null | undefined)[], decimals: number)}
  {#each values as value, index (index)}<td class={{ first: index === 0 }}>
      {fixed(value, decimals)}
    </td>{/each}
{/snippet}

{#snippet anchorHeadings()}
  {#each anchors as { id }, index (id)}<th class={{ first: index === 0 }}>
      <AnchorName {campaign} {id} />
    </th>{/each}
{/snippet}

<section class="card">
  <div class="row apart">
    <h2>Levels, ranges, positions and errors</h2>
    <p class="hint">{methodName}</p>
  </div>
  <PagedTable label="Estimates" items={rows} keyOf={({ pointId }) => pointId} reveal={selectedId}>
    {#snippet head()}
      <tr>
        <th class="text" rowspan="2">Point</th>
        <th rowspan="2">Error (m)</th>
        <th class="first span" colspan="2">True (m)</th>
        <th class="first span" colspan="2">Estimated (m)</th>
        {#if anchors.length > 0}
          <th class="first span" colspan={anchors.length}>Level (dBm)</th>
          <th class="first span" colspan={anchors.length}>Range (m)</th>
        {/if}
      </tr>
      <tr>
        <th class="first">x</th><th>y</th><th class="first">x</th><th>y</th>
        {@render anchorHeadings()}
        {@render anchorHeadings()}
      </tr>
    {/snippet}
    {#snippet row({ pointId, name, truth, fix, errorM, levelsDbm, rangesM })}
      <tr class={{ selected: pointId === selectedId }}>
        <th>
          <button
            class="quiet"
            title="Show on the plan"
            aria-pressed={pointId === selectedId}
            onclick={() => onselect(pointId)}
          >
            {name}
          </button>
        </th>
        <td>
          {#if fix.ok && fix.value.poorFit}<span class="badge caution">Poor fit</span>{/if}
          <b>{fixed(errorM, 3)}</b>
        </td>
        {@render cells([truth?.xM, truth?.yM], 3)}
        {#if fix.ok}{@render cells([fix.value.position.xM, fix.value.position.yM], 3)}{:else}
          <td class="first muted" colspan="2" title={fix.problem.message}>Not located</td>{/if}
        {@render cells(levelsDbm, 1)}
        {@render cells(rangesM, 3)}
      </tr>
    {/snippet}
  </PagedTable>
</section>

<style>
  .first {
    border-left: 1px solid var(--line);
  }

  .span {
    border-bottom: 0;
    text-align: left;
  }

  tr th:has(button) {
    padding: 1px;
  }

  button.quiet {
    color: inherit;
    font-weight: 500;
  }
</style>
