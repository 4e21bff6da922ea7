<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { readingCount } from '../../core/campaign/tally';
  import { safeFileName } from '../../core/formats/file';
  import type { Outcome } from '../../core/outcome';
  import { counted, listed } from '../../core/text';
  import { download } from '../shared/download';
  import Message from '../shared/Message.svelte';
  import { Latest } from '../state/latest.svelte';
  import { notices } from '../state/notices.svelte';
  import { filesWorker } from '../state/workers';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let exporting = $state(false);

  const { stored } = $derived(workspace.open);
  const { campaign, recordings } = $derived(stored);
  const stem = $derived(safeFileName(campaign.name));
  const tables = new Latest(
    () => stored,
    (input) => filesWorker().tableNames(input),
  );
  const switchedOff = $derived(
    Object.entries({ anchor: campaign.anchors, point: campaign.points, take: recordings }).flatMap(
      ([noun, items]) => {
        const count = items.filter(({ enabled }) => !enabled).length;
        return count > 0 ? [counted(count, noun)] : [];
      },
    ),
  );

  async function save(fileName: string, job: Promise<Outcome<Blob>>): Promise<void> {
    exporting = true;
    const made = await job.finally(() => (exporting = false));
    if (notices.check(made)) download(fileName, made.value);
  }
</script>

<div>
  <h1>Share</h1>
  <p class="muted">
    {counted(readingCount(recordings), 'reading')} in {counted(recordings.length, 'take')}. They are
    stored only in this browser until you export them.
  </p>
</div>
{#if campaign.simulated}<Message
    tone="info"
    text="This campaign is simulated, and its exports say so."
  />{/if}
{#if workspace.measuring.busy}<Message
    text="The take that is under way is not in an export until it ends."
  />{/if}

<div class="columns">
  <section class="card">
    <h2>The whole campaign</h2>
    <p class="muted">
      One file with the layout, the settings and every raw reading, switched on or off. Whoever
      imports it gets the same figures. It is a zip of JSON and CSV, so it can also be read without
      Baliza.
    </p>
    <div class="row">
      <button
        class="primary"
        disabled={exporting}
        onclick={() => save(`${stem}.baliza`, filesWorker().exportArchive(stored))}
      >
        <Download size={16} />Export .baliza file
      </button>
    </div>
  </section>
  <section class="card">
    <h2>Plain tables</h2>
    <p class="muted">
      CSV for a spreadsheet, Python or MATLAB, with one row for each packet or average, in metres,
      seconds and dBm. Baliza imports them too.
      {#if switchedOff.length > 0}<b>
          They leave out what is switched off: {listed(switchedOff)}.
        </b>{/if}
    </p>
    <div class="row">
      {#each tables.done?.result ?? [] as name (name)}
        <button
          disabled={exporting}
          onclick={() => save(`${stem}-${name}`, filesWorker().exportTable(stored, name))}
        >
          <Download size={16} />{name}
        </button>
      {/each}
    </div>
  </section>
</div>

<style>
  .row {
    margin-top: auto;
  }
</style>
