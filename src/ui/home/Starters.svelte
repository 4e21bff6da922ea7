<!-- The examples and simulated campaigns, for a visitor with no hardware. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { thesisIndoor, thesisOutdoor } from '../../core/campaign/templates';
  import { EXAMPLES } from '../../core/files/examples';
  import { newIdentity } from '../../storage/identity';
  import type { Library } from './library.svelte';
  import Sketch from './Sketch.svelte';

  const SIMULATIONS = [
    {
      kind: 'positioning',
      name: 'Simulated indoor campaign',
      description: 'Measure 14 points with four simulated boards.',
      create: thesisIndoor,
    },
    {
      kind: 'ranging',
      name: 'Simulated outdoor campaign',
      description: 'Measure 28 distances with one simulated board.',
      create: thesisOutdoor,
    },
  ] as const;

  let { library }: { library: Library } = $props();
</script>

{#snippet starter(
  kind: Campaign['kind'],
  measured: boolean,
  name: string,
  description: string,
  onclick: () => void,
)}
  <button {onclick}>
    <Sketch {kind} {measured} />
    <b>{name}</b>
    <span class="hint">{description}</span>
  </button>
{/snippet}

<div class="columns">
  <section>
    <h2>See a result</h2>
    {#each EXAMPLES as example (example.id)}
      {@render starter(example.kind, true, example.name, example.description, () =>
        library.openExample(example),
      )}
    {/each}
  </section>
  <section>
    <h2>Try it with no hardware</h2>
    {#each SIMULATIONS as { kind, name, description, create } (kind)}
      {@render starter(kind, false, name, description, () =>
        library.create({ ...create(name, newIdentity()), simulated: true }, 'measure'),
      )}
    {/each}
  </section>
</div>

<style>
  section {
    display: grid;
    grid-template: auto 1fr / 1fr 1fr;
    gap: 10px var(--gap);
  }

  h2 {
    grid-column: 1 / -1;
  }

  button {
    flex-direction: column;
    align-items: stretch;
    justify-content: start;
    gap: 3px;
    padding: 10px 10px 14px;
    border-color: var(--line);
    border-radius: var(--radius);
    text-align: left;
  }

  button:hover {
    border-color: var(--accent);
    background: var(--surface);
  }

  b,
  span {
    padding: 0 4px;
  }
</style>
