<!-- Asks for the true place of a point or anchor. It never offers the place that the levels give,
  since a method would then be scored against its own guess. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Warning } from '../../../core/analysis/diagnosis/cures';
  import {
    type Anchor,
    type Campaign,
    type Point,
    pointLabel,
  } from '../../../core/campaign/campaign';
  import { patchById } from '../../../core/common/collections';
  import Dialog from '../../shared/Dialog.svelte';
  import Message from '../../shared/Message.svelte';
  import { NUMBER_RULES, readTyped } from '../../shared/number-rules';

  interface Props {
    campaign: Campaign;
    misplaced: NonNullable<Warning['misplaced']>;
    onsave(corrected: Campaign, text: string): void;
    onclose(): void;
  }

  const POSITION_FIELDS = [
    { key: 'xM', name: 'x', rule: NUMBER_RULES.coordinate },
    { key: 'yM', name: 'y', rule: NUMBER_RULES.coordinate },
  ] as const;
  const DISTANCE_FIELDS = [
    { key: 'distanceM', name: 'Distance', rule: NUMBER_RULES.distance },
  ] as const;

  let { campaign, misplaced, onsave, onclose }: Props = $props();
  const { list, id } = untrack(() => misplaced);
  const item = untrack(() => campaign[list].find((each) => each.id === id)!);
  const fields = untrack(() => (campaign.kind === 'ranging' ? DISTANCE_FIELDS : POSITION_FIELDS));
  const name = item.name || `the point at ${pointLabel(item as Point)}`;
  const typed = $state(fields.map(({ key }) => String((item as Point)[key])));
  let problem = $state('');

  function save(event: SubmitEvent): void {
    event.preventDefault();
    const place: Partial<Point> = {};
    for (const [index, { key, name, rule }] of fields.entries()) {
      const parsed = readTyped(typed[index]!, rule);
      if (!parsed.ok) {
        problem = `${name}: ${parsed.problem.message}`;
        return;
      }
      place[key] = parsed.value;
    }
    if (fields.some(({ key }) => place[key] !== (item as Point)[key])) {
      const items = patchById<Point | Anchor>(campaign[list], id, place);
      onsave({ ...campaign, [list]: items }, `Done: Correct ${name}.`);
    }
    onclose();
  }
</script>

<Dialog title="Correct {name}" width={440} {onclose}>
  <form class="stack" onsubmit={save}>
    <p class="hint">
      Type where it really was, from your notes or a tape. The levels give only a rough idea.
    </p>
    <div class="fields">
      {#each fields as { key, name }, index (key)}
        <label class="labelled">
          <span>{name} (m)</span><input type="text" autocomplete="off" bind:value={typed[index]} />
        </label>
      {/each}
    </div>
    {#if problem}<Message tone="error" text={problem} />{/if}
    <button class="primary">Save</button>
  </form>
</Dialog>
