<!-- Undoes a correction, and saves or loads the recipe. -->
<script lang="ts">
  import { inputFile, withoutExtension } from '../../core/files/file';
  import { readRecipe, recipeJson, recipeToSave } from '../../core/files/import/recipe-file';
  import { recipeFileName } from '../../core/files/import/recipe-name';
  import type { Preview } from '../../core/files/import/views';
  import { download } from '../browser/download';
  import type { Importing } from './importing.svelte';
  import { rememberRecipe } from './saved-recipes';

  let { importing, preview }: { importing: Importing; preview: Preview } = $props();

  function save(): void {
    const firstFile = withoutExtension(preview.tables[0]!.sheets[0]!.name);
    const name = recipeFileName(preview.campaigns[0]?.name ?? firstFile);
    const recipe = recipeToSave(importing.choices.recipe, preview);
    rememberRecipe({ name, recipe });
    download(name, new Blob([recipeJson(recipe)], { type: 'application/json' }));
  }

  async function load(file: File): Promise<void> {
    const read = await readRecipe(inputFile(file.name, file));
    if (!read.ok) importing.recipeProblem = read.problem;
    else if (await importing.useRecipe(read.value)) rememberRecipe(read.value);
  }

  function pick(): void {
    const picker = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: '.json',
    });
    picker.onchange = () => picker.files?.[0] && load(picker.files[0]);
    picker.click();
  }
</script>

<div class="row">
  {#if importing.canUndo}
    <button class="quiet" data-repeatable onclick={() => importing.undo()}>Undo</button>
  {/if}
  <button
    class="quiet"
    title="Keeps how these files are read, for others like them"
    aria-disabled={importing.phase !== 'ready'}
    onclick={() => importing.phase === 'ready' && save()}
  >
    Save the recipe
  </button>
  <button class="quiet" onclick={pick}>Load a recipe</button>
</div>

<style>
  div {
    gap: 4px;
    margin-left: auto;
  }
</style>
