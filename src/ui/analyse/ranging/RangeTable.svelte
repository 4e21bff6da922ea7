<script lang="ts">
  import type { RangingModelId } from '../../../core/ranging/range-models';
  import { fixed, percent } from '../../../core/text';
  import PagedTable from '../../shared/PagedTable.svelte';
  import GroupName from './GroupName.svelte';
  import type { ShownGroup } from './ranging-charts';

  let {
    group,
    modelId,
    modelName,
    onpackets,
  }: {
    group: ShownGroup;
    modelId: RangingModelId;
    modelName: string;
    onpackets(pointId: string, name: string): void;
  } = $props();
  const outcome = $derived(group.models[modelId]);
  const table = $derived(outcome.ok ? outcome.value : null);
  const ranges = $derived(new Map(table?.rows.map((row) => [row.pointId, row])));
  const summarised = $derived(
    group.levels.some(({ packets, spreadDb }) => packets > 1 && spreadDb === null),
  );
</script>

<section class="card">
  <div class="row apart">
    <h2><GroupName {group} /></h2>
    <p class="hint">{modelName}</p>
  </div>
  <PagedTable label="Ranges of {group.name}" items={group.levels} keyOf={({ pointId }) => pointId}>
    {#snippet head()}
      <tr>
        <th>Distance<br />(m)</th><th>Packets</th><th>Loss</th><th>Level<br />(dBm)</th><th>
          SD<br />(dB)
        </th><th>γ</th>
        <th>Range<br />(m)</th><th>SD<br />(m)</th><th>Error<br />(m)</th><th>Held out<br />(m)</th>
      </tr>
    {/snippet}
    {#snippet row({ pointId, distanceM, packets, loss, levelDbm, spreadDb, exponent })}
      {const range = $derived(ranges.get(pointId))}
      <tr>
        <td><b>{distanceM}</b></td><td class="packets">
          {#if spreadDb === null}{packets}{:else}<button
              class="quiet"
              aria-label="Show the {packets} packets at {distanceM} m"
              title="Show the histogram and time series"
              onclick={() => onpackets(pointId, `${distanceM} m`)}
            >
              {packets}
            </button>{/if}
        </td><td>{percent(loss)}</td>
        <td>{levelDbm === null ? 'Not heard' : fixed(levelDbm, 2)}</td><td>
          {fixed(spreadDb, 2)}
        </td><td>{fixed(exponent, 3)}</td>
        <td>{fixed(range?.meanM, 3)}</td><td>{fixed(range?.spreadM, 3)}</td>
        <td>
          {#if range?.scored === false}<span class="muted">reference</span>{:else}{fixed(
              range?.errorM,
              3,
            )}{/if}
        </td><td>{fixed(range?.heldOutErrorM, 3)}</td>
      </tr>
    {/snippet}
    {#snippet foot()}
      <tr>
        <th colspan="5">Mean</th><td>{fixed(group.meanExponent, 3)}</td><td colspan="2">
          absolute
        </td><td>{fixed(table?.errorM, 3)}</td><td>{fixed(table?.heldOutErrorM, 3)}</td>
      </tr>
    {/snippet}
  </PagedTable>
  <p class="hint">
    {summarised
      ? 'Where only a mean level is known, the range comes from that mean and has no deviation or loss.'
      : 'Each packet becomes a range; a row gives their mean and standard deviation (SD). Click a number of packets to see them. Loss is a lower limit if a file does not say how many were sent.'}
  </p>
  {#if modelId === 'quadratic' && group.quadratic}
    {const [a, b, c] = $derived(
      group.quadratic.map((term) => `${term < 0 ? '−' : '+'} ${Math.abs(term).toPrecision(6)}`),
    )}
    <p class="hint">
      Range in metres = {c!.replace('+ ', '')} P² {b} P {a}, with the level P in dBm.
    </p>
  {/if}
</section>

<style>
  .packets:has(button) {
    padding: 0 2px;
  }

  button.quiet {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
