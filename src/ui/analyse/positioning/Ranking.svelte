<!-- Every method on the same points, best first. A row chooses what the plan shows. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/evaluation/analyse-positioning';
  import type { MethodResult } from '../../../core/evaluation/method-result';
  import { MIN_PAIRS } from '../../../core/evaluation/score';
  import { centre } from '../../../core/locating/methods/centre';
  import { fixed, listed } from '../../../core/text';
  import PagedTable from '../../shared/PagedTable.svelte';
  import { SCORING_WORDS } from './scoring-words';

  interface Props {
    positioning: PositioningResult;
    shownId: string;
    onchoose(id: string): void;
  }

  let { positioning, shownId, onchoose }: Props = $props();
  const { methods, heldOut } = $derived(positioning);
  const best = $derived(methods[0]!);
  const compared = $derived(methods.find(({ id }) => id === shownId) ?? best);
  const guess = $derived(methods.find(({ id }) => id === centre.id)!);
  const namesOf = (ids: string[]): string =>
    listed(methods.filter(({ id }) => ids.includes(id)).map(({ name }) => name));

  function metres(value: number | undefined): string {
    return fixed(value, (value ?? 0) < 10 ? 2 : value! < 100 ? 1 : 0);
  }

  function reasonOf({ estimates }: MethodResult): string {
    const [first] = estimates.flatMap(({ fix }) => (fix.ok ? [] : [fix.problem.message]));
    return estimates.some(({ fix }) => fix.ok) ? '' : first!;
  }
</script>

<section class="card">
  <div class="row apart">
    <h2>Error of each method (m)</h2>
    <p class="hint">{SCORING_WORDS[heldOut.scoring].explanation}</p>
  </div>
  <PagedTable label="Methods" items={methods} keyOf={({ id }) => id} pageSize={50}>
    {#snippet head()}
      <tr>
        <th class="text">Method</th><th>Mean</th><th>95 % interval<br />of the mean</th><th>
          Median
        </th><th title="90th percentile">90th<br />pctl.</th><th>RMSE</th><th>Not<br />located</th>
      </tr>
    {/snippet}
    {#snippet row(method)}
      {const { id, name, explanation, score, notLocated } = $derived(method)}
      <tr class={{ selected: id === shownId, off: id === centre.id }}>
        <th>
          <label title={explanation}>
            <input
              type="radio"
              name="method"
              checked={id === shownId}
              onchange={() => onchoose(id)}
            />
            {name}
          </label>
        </th>
        {#if reasonOf(method)}
          <td class="text muted reason" colspan="5">{reasonOf(method)}</td>
        {:else}
          <td>
            {#if compared.tiedWith.includes(id)}<span
                class="tie"
                title="Cannot be told from {compared.name}"
              >
                ≈
              </span>{/if}
            <b>{metres(score?.meanM)}</b>
          </td>
          <td class="muted">
            {score?.meanIntervalM?.map((value) => metres(value)).join(' to ') ?? '—'}
          </td>
          <td>{metres(score?.medianM)}</td><td>{metres(score?.ninetiethM)}</td><td>
            {metres(score?.rootMeanSquareM)}
          </td>
        {/if}
        <td>{notLocated}</td>
      </tr>
    {/snippet}
  </PagedTable>
  {#if compared.score}
    <p class="hint">
      {#if compared.score.errorsM.length < MIN_PAIRS}Fewer than {MIN_PAIRS} points cannot tell any two
        methods apart.
      {:else if compared.tiedWith.length > 0}≈ These points cannot tell {compared.name} from {namesOf(
          compared.tiedWith,
        )}.
      {:else}These points tell {compared.name} from every other method.{/if}
      Each pair is compared point by point, by signed ranks at 5 %.
      {#if methods.some(({ score, notLocated }) => score && notLocated > guess.notLocated)}A point
        that a method did not locate counts as a guess of the centre.{/if}
    </p>
  {/if}
  {#if best.score && (best === guess || best.tiedWith.includes(centre.id))}
    <p class="hint warn">
      No method is shown to beat guessing the centre. Measure more points, and see to any warnings
      above.
    </p>
  {/if}
</section>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    cursor: pointer;
  }

  section :global(:is(th, td)) {
    padding: 4px 5px;
  }

  .tie {
    color: var(--muted);
  }

  .reason {
    white-space: normal;
  }
</style>
