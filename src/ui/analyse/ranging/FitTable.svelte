<script lang="ts">
  import type { Interval } from '../../../core/numerics/distributions';
  import { intervalsOf } from '../../../core/ranging/least-squares';
  import { fixed } from '../../../core/text';
  import PagedTable from '../../shared/PagedTable.svelte';
  import GroupName from './GroupName.svelte';
  import type { ShownGroup } from './ranging-charts';

  let { groups }: { groups: ShownGroup[] } = $props();
  const rows = $derived(
    groups.flatMap((group) => [
      ...(group.fit ? [{ group, kind: 'Least squares', fit: group.fit }] : []),
      ...(group.censoredFit.ok ? [{ group, kind: 'Censored', fit: group.censoredFit.value }] : []),
    ]),
  );
</script>

{#snippet cells(value: number | undefined, interval: Interval | undefined)}
  <td><b>{fixed(value, 3)}</b></td>
  <td class="text muted">{interval?.map((end) => fixed(end, 3)).join(' to ') ?? '—'}</td>
{/snippet}

<section class="card">
  <PagedTable label="Fits" items={rows} keyOf={({ group, kind }) => `${group.groupId} ${kind}`}>
    {#snippet head()}
      <tr>
        <th class="text">Group</th><th class="text">Fit</th><th>Points</th>
        <th>Exponent γ</th><th class="text">95 % interval</th>
        <th>Level at 1 m (dBm)</th><th class="text">95 % interval</th>
        <th>σ (dB)</th><th class="text">95 % interval</th>
      </tr>
    {/snippet}
    {#snippet row({ group, kind, fit })}
      {const intervals = $derived(intervalsOf(fit))}
      <tr>
        <th><GroupName {group} /></th><td class="text">{kind}</td><td>{fit.points}</td>
        {@render cells(fit.exponent, intervals?.exponent)}
        {@render cells(fit.referenceDbm, intervals?.referenceDbm)}
        {@render cells(fit.uncertainty?.sigmaDb, intervals?.sigmaDb)}
      </tr>
    {/snippet}
  </PagedTable>
</section>

<style>
  section {
    padding-block: 8px;
  }
</style>
