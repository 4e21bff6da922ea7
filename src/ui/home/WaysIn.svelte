<!-- The three things that a visitor may have come to do. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import { thesisIndoor, thesisOutdoor } from '../../core/campaign/templates';
  import { EXAMPLES } from '../../core/files/examples';
  import { newIdentity } from '../../storage/identity';
  import { programRequest } from '../state/program-request.svelte';
  import { linkToManual } from '../state/route.svelte';
  import type { Library } from './library.svelte';

  interface Props {
    library: Library;
    /** Given a template's id, or null to leave the choice open. */
    oncreate(templateId: string | null): void;
    onpick(source: 'files' | 'folder'): void;
  }

  const SIMULATIONS = [
    {
      name: 'Simulated indoor campaign',
      description: 'Measure 14 points with four boards.',
      create: thesisIndoor,
    },
    {
      name: 'Simulated outdoor campaign',
      description: 'Measure 28 distances with one board.',
      create: thesisOutdoor,
    },
  ];

  let { library, oncreate, onpick }: Props = $props();
</script>

{#snippet option(name: string, description: string, onclick: () => void)}
  <button class="option" {onclick}><b>{name}</b> <span class="hint">{description}</span></button>
{/snippet}

<div class="columns" style:--column="300px">
  <section class="card">
    <h2>See it work</h2>
    <p class="muted">No hardware is needed. Watch a tag move through a simulated flat.</p>
    <button class="primary" onclick={() => library.openFlat()}>
      <Play size={16} />Follow a tag
    </button>
    <div>
      {#each EXAMPLES as example (example.id)}
        {@render option(example.name, example.description, () => library.openExample(example))}
      {/each}
      {#each SIMULATIONS as { name, description, create } (name)}
        {@render option(name, description, () =>
          library.create({ ...create(name, newIdentity()), simulated: true }, 'measure'),
        )}
      {/each}
    </div>
  </section>
  <section class="card">
    <h2>Use my boards</h2>
    <p class="muted">ESP32, micro:bit, a sniffer, an XBee, or anything that prints a level.</p>
    <button class="primary" onclick={() => oncreate(null)}><Plus size={16} />New campaign</button>
    <div>
      {@render option('Program new boards', 'Make a tag, anchors or a scanner of them.', () =>
        programRequest.open(),
      )}
      {@render option('Repeat the thesis outdoors', 'One board, and 28 distances.', () =>
        oncreate('thesis-outdoor'),
      )}
      {@render option('Repeat the thesis indoors', 'Four boards, and 14 points.', () =>
        oncreate('thesis-indoor'),
      )}
      <a class="option" href={linkToManual('quick-start')}>
        <b>Quick start</b> <span class="hint">What to buy, and the first steps.</span>
      </a>
    </div>
  </section>
  <section class="card">
    <h2>Analyse my files</h2>
    <p class="muted">Tables, workbooks, serial logs, packet captures or .baliza files.</p>
    <button class="primary" onclick={() => onpick('files')}>
      <FileUp size={16} />Import files
    </button>
    <div>
      {@render option('Import a folder', 'A whole study, with its subfolders.', () =>
        onpick('folder'),
      )}
      <a class="option" href={linkToManual('comparing')}>
        <b>Compare methods</b>
        <span class="hint">From a dataset to a paper’s table and figure.</span>
      </a>
    </div>
    <p class="hint drop">Or drop files anywhere on this page, or paste a table.</p>
  </section>
</div>

<style>
  h2 {
    font-size: 18px;
  }

  h2 + p {
    margin-top: -6px;
  }

  .primary {
    min-height: 42px;
  }

  .option {
    display: flex;
    flex-direction: column;
    align-items: start;
    gap: 0;
    width: calc(100% + 16px);
    margin-inline: -8px;
    padding: 6px 8px;
    border: 0;
    border-radius: 7px;
    color: var(--accent);
    text-align: left;
    text-decoration: none;
  }

  .option:hover {
    background: var(--sunken);
  }

  .drop {
    display: grid;
    flex: 1;
    place-items: center;
    padding: 12px;
    border: 1px dashed var(--edge);
    border-radius: 8px;
    text-align: center;
  }
</style>
