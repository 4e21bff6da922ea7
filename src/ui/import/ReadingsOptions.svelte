<!-- The parts of the recipe that are about all the files together. Each shows only where it applies. -->
<script lang="ts">
  import type { Recipe, TagChoice } from '../../core/files/import/recipe';
  import type { Preview } from '../../core/files/import/views';
  import TextField from '../shared/TextField.svelte';
  import type { Importing } from './importing.svelte';
  import { formatPlace, parsePlace } from './typed-values';

  const OTHER_TAG_CHOICES: [TagChoice, label: string][] = [
    [{ use: 'strongest' }, 'The strongest sender at each point'],
    [{ use: 'each as a condition' }, 'Every sender, each as a condition'],
    [{ use: 'all averaged' }, 'Every sender, averaged'],
  ];

  let { importing, preview }: { importing: Importing; preview: Preview } = $props();
  const { openKind, senders, fixedRadioUnit, tag } = $derived(preview);
  const tagChoices = $derived([
    ...senders
      .toSorted()
      .map((sender): [TagChoice, string] => [{ use: 'one', sender }, sender || 'No address']),
    ...OTHER_TAG_CHOICES,
  ]);
  const tagIndex = $derived(tagChoices.findIndex(([choice]) => keyOf(choice) === keyOf(tag)));

  function keyOf(choice: TagChoice | null): string | undefined {
    return choice?.use === 'one' ? `one ${choice.sender}` : choice?.use;
  }

  function placeFixedRadio(text: string): string | void {
    if (text === '') return importing.correct({ fixedRadio: undefined });
    const place = parsePlace(text, fixedRadioUnit!);
    if (!place.ok) return place.problem.message;
    importing.correct({ fixedRadio: place.value });
  }
</script>

{#if openKind && importing.choices.into === null}
  <label class="labelled">
    <span>The readings are for</span>
    <select
      value={openKind}
      onchange={({ currentTarget }) =>
        importing.correct({ kind: currentTarget.value as Recipe['kind'] })}
    >
      <option value="ranging">Ranging: level against distance</option>
      <option value="positioning">Positioning: places on a plan</option>
    </select>
  </label>
{/if}
{#if senders.length > 0}
  <label class="labelled">
    <span>The tag is</span>
    <select
      value={tagIndex}
      onchange={({ currentTarget }) =>
        importing.correct({ tag: tagChoices[Number(currentTarget.value)]![0] })}
    >
      {#if tagIndex < 0}<option value={-1} disabled>Not chosen yet</option>{/if}
      {#each tagChoices as [, label], index (index)}<option value={index}>{label}</option>{/each}
    </select>
  </label>
{/if}
{#if fixedRadioUnit}
  <TextField
    label={fixedRadioUnit === 'degrees'
      ? 'Fixed radio’s latitude, longitude'
      : 'Fixed radio’s x, y (m)'}
    placeholder="Turns places into distances"
    value={formatPlace(importing.choices.recipe.fixedRadio)}
    commit={placeFixedRadio}
  />
{/if}
