<!-- Averages read off each board's display. They are summaries, with no packets behind them. -->
<script lang="ts" module>
  interface Draft {
    /** The campaign and the point that it was typed for. */
    key: string;
    counts: string[];
    levels: Record<string, string>;
  }

  /**
   * What was typed and not yet saved. It is kept in the module, to outlast a visit to another tab.
   */
  let draft: Draft = { key: '', counts: [], levels: {} };
</script>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { tick, untrack } from 'svelte';
  import type { Link } from '../../core/campaign/recording';
  import { typedLink } from '../../core/campaign/takes';
  import AnchorName from '../shared/AnchorName.svelte';
  import Message from '../shared/Message.svelte';
  import Scroll from '../shared/Scroll.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { cellKey, levelTextsOf, packetCountsToAsk, readSummaries } from './typed-summaries';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, measuring } = $derived(workspace);
  const pointId = $derived(measuring.step?.pointId);

  /** Each column's packet count, as typed. */
  let counts = $state<string[]>([]);
  /** The levels as typed, by `cellKey`. */
  let levels = $state<Record<string, string>>({});
  let problem = $state<string | null>(null);
  let form: HTMLFormElement;

  $effect(() => {
    const key = `${open.campaign.id} ${pointId}`;
    untrack(() => fillIn(key));
    void tick().then(() =>
      form?.querySelector<HTMLInputElement>('tbody input')?.focus({ preventScroll: true }),
    );
  });

  /** Restores the draft for this point, or else starts from the point's earlier take, if any. */
  function fillIn(key: string): void {
    if (draft.key === key) {
      counts = draft.counts;
      levels = draft.levels;
    } else {
      const earlier = open.recordings.findLast((take) => take.enabled && take.pointId === pointId);
      counts = packetCountsToAsk(open.campaign, [measuring.navigator.lastTake, earlier], counts);
      levels = levelTextsOf(counts, earlier);
    }
    problem = null;
    draft = { key, counts, levels };
  }

  /** Enter goes on to the next empty level, and saves from the last. Esc wakes the shortcuts. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') (event.target as HTMLInputElement).blur();
    if (event.key !== 'Enter') return;
    const fields = [...form.querySelectorAll<HTMLInputElement>('tbody input')];
    const later = fields.slice(fields.indexOf(event.target as HTMLInputElement) + 1);
    const next = later.find(({ value }) => value === '');
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  function save(links: Link[]): void {
    if (pointId) measuring.send({ type: 'enter-levels', pointId, links });
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { anchors } = measuring;
    const rows = anchors.map(({ id, name }) => ({
      name,
      levels: counts.map((_, column) => levels[cellKey(column, id)] ?? ''),
    }));
    const summaries = readSummaries(counts, rows);
    if (!summaries.ok) {
      problem = summaries.problem.message;
      return;
    }
    save(anchors.map((anchor, index) => typedLink(anchor, summaries.value[index]!)));
  }

  function saveNothingHeard(): void {
    save(measuring.anchors.map((anchor) => typedLink(anchor, [])));
  }
</script>

<form bind:this={form} {onsubmit}>
  <Scroll label="Mean levels">
    <table>
      <thead>
        <tr>
          <th class="text">Mean level (dBm) of the first</th>
          {#each counts.keys() as column (column)}
            <th>
              <input
                type="text"
                aria-label="Packets in column {column + 1}"
                bind:value={counts[column]}
              /> packets
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each measuring.anchors as { id, name } (id)}
          <tr>
            <th><AnchorName campaign={open.campaign} {id} /></th>
            {#each counts as count, column (column)}
              <td>
                <input
                  type="text"
                  autocomplete="off"
                  {onkeydown}
                  aria-label="Level at {name} over {count} packets (dBm)"
                  bind:value={levels[cellKey(column, id)]}
                />
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroll>
  {#if problem}<Message tone="error" text={problem} />{/if}
  <div class="row apart">
    <p class="hint">
      Leave a level empty where the anchor heard nothing. Press Esc to use the keys below.
    </p>
    <div class="row">
      <button type="button" onclick={saveNothingHeard}> Nothing was heard </button>
      <button type="button" onclick={() => counts.push('')}>
        <Plus size={16} />Another packet count
      </button>
    </div>
  </div>
  <button class="primary save">Save and go on <kbd aria-hidden="true">Enter</kbd></button>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    justify-content: end;
    gap: 12px;
  }

  tbody {
    font-size: 20px;
  }

  input {
    width: 128px;
    border-color: var(--edge);
    text-align: right;
  }

  thead input {
    width: 78px;
  }

  .save {
    min-height: 52px;
    font-size: 20px;
  }
</style>
