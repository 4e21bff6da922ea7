<!-- Says which recipe is in use, or offers the saved ones that fit these files. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Preview } from '../../core/files/import/views';
  import Message from '../shared/Message.svelte';
  import type { Importing } from './importing.svelte';
  import { forgetRecipe, recipesFor } from './saved-recipes';

  const MAX_OFFERS = 3;

  let { importing, preview }: { importing: Importing; preview: Preview } = $props();
  // Found once, so that a recipe that is saved here is not offered straight back.
  let offers = $state.raw(untrack(() => recipesFor(preview).slice(0, MAX_OFFERS)));
  const { recipeSource } = $derived(importing);

  function forget(name: string): void {
    forgetRecipe(name);
    offers = offers.filter((offer) => offer.name !== name);
  }
</script>

{#if recipeSource}
  <Message tone="info" text="These files are read with the recipe {recipeSource.name}." />
  {#each recipeSource.warnings as { message } (message)}<Message text={message} />{/each}
{:else}
  {#each offers as offer (offer.name)}
    <Message tone="info" text="You saved the recipe {offer.name} for files like these.">
      <button onclick={() => importing.useRecipe(offer)}>Use this recipe</button>
      <button onclick={() => forget(offer.name)}>Forget it</button>
    </Message>
  {/each}
{/if}
