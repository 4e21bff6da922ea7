<script lang="ts">
  import { type Position, planDistanceM } from '../../core/campaign/geometry';
  import { duration, fixed } from '../../core/text';
  import type { Frame } from '../../core/tracking/tracker';
  import PagedTable from '../shared/PagedTable.svelte';
  import { tagName } from './trails';

  interface Props {
    frame: Frame;
    truths: Map<string, Position>;
    colourOf(index: number): string;
    chosenTag: string | undefined;
    onchoose(tag: string): void;
  }

  let { frame, truths, colourOf, chosenTag, onchoose }: Props = $props();
  const { tags, timeMs } = $derived(frame);
</script>

<section class="card">
  {#if tags.length === 0}
    <p class="muted">No tag has been heard yet.</p>
  {:else}
    <PagedTable label="Tags" items={tags} keyOf={({ tag }) => tag} pageSize={12}>
      {#snippet head()}
        <tr>
          <th class="text">Tag</th><th>x (m)</th><th>y (m)</th><th>
            Region (m²)
          </th>{#if truths.size > 0}<th>Error (m)</th>{/if}
        </tr>
      {/snippet}
      {#snippet row(state)}
        {const { tag, fix, lost, lastHeardMs } = $derived(state)}
        {const truth = $derived(truths.get(tag))}
        <tr
          class={{ selected: tags.length > 1 && tag === chosenTag, lone: tags.length === 1 }}
          data-heard-ms={lastHeardMs}
        >
          <th>
            <button class="quiet" aria-pressed={tag === chosenTag} onclick={() => onchoose(tag)}>
              <i style:background={colourOf(tags.indexOf(state))}></i>{tagName(tag)}
            </button>
          </th>
          {#if fix.ok}
            {const { position, region } = $derived(fix.value)}
            <td>{fixed(position.xM, 2)}</td><td>{fixed(position.yM, 2)}</td><td>
              {fixed(region?.areaM2, 1)}
            </td>
            {#if truths.size > 0}<td>{fixed(truth && planDistanceM(truth, position), 2)}</td>{/if}
          {:else}
            <td class="text warn reason" colspan="4">
              {lost
                ? `Lost, last heard ${duration((timeMs - lastHeardMs) / 1000)} ago`
                : fix.problem.message}
            </td>
          {/if}
        </tr>
      {/snippet}
    </PagedTable>
  {/if}
</section>

<style>
  section :global(table) {
    table-layout: fixed;
  }

  tr th:has(button) {
    overflow: hidden;
    padding: 0;
  }

  button.quiet {
    color: inherit;
  }

  i {
    width: 10px;
    height: 10px;
    border-radius: 50%;
  }

  .lone td:not(.reason) {
    font-size: 20px;
    font-weight: 650;
  }

  .reason,
  section :global(thead th) {
    white-space: normal;
  }
</style>
