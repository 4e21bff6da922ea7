<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Campaign } from '../../core/campaign/campaign';
  import { formatCount } from '../../core/common/text';
  import { isDemonstration } from '../../core/field/simulation/demonstration';
  import { EXAMPLES, isUntouched } from '../../core/files/examples';
  import { type CampaignListing, DAYS_KEPT_AFTER_DELETION } from '../../storage/campaigns';
  import { dateAndTime } from '../shared/dates';
  import Dialog from '../shared/Dialog.svelte';
  import IconButton from '../shared/IconButton.svelte';
  import { NOT_PERSISTENT, persistence } from '../state/persistence.svelte';
  import { type Tab, linkTo, linkToComparison } from '../state/route.svelte';
  import type { Library } from './library.svelte';

  let { library, onadd }: { library: Library; onadd(campaignId: string): void } = $props();
  let renaming = $state.raw<Campaign | null>(null);
  let purging = $state.raw<Campaign | null>(null);
  /** The rename field's text. It starts again from the name of each campaign that is renamed. */
  let name = $derived(renaming?.name ?? '');

  let tickedIds = $state<string[]>([]);
  /** In the order of their names, which is that of the comparison's columns. */
  const pickedIds = $derived(
    library.kept
      .map(({ campaign }) => campaign)
      .filter(({ id }) => tickedIds.includes(id))
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .map(({ id }) => id),
  );

  function firstTab({ campaign, recordings }: CampaignListing): Tab {
    if (recordings === 0) return 'setup';
    if (isDemonstration(campaign)) return 'live';
    const isBeingMeasured = campaign.cursor !== null && campaign.cursor !== 'end';
    return isBeingMeasured ? 'measure' : 'analyse';
  }

  /** An empty campaign, a demonstration or an unchanged example gets no warning, since it has nothing to lose. */
  function exportWarning({ campaign, recordings, lastExport }: CampaignListing): string | null {
    if (lastExport) return lastExport.isCurrent ? null : 'Changed since export';
    const isExample = EXAMPLES.some((example) => isUntouched(example, campaign));
    return recordings === 0 || isExample || isDemonstration(campaign) ? null : 'Not exported';
  }

  function rename(event: SubmitEvent): void {
    event.preventDefault();
    void library.rename(renaming!.id, name.trim());
    renaming = null;
  }

  function purge(): void {
    void library.purge(purging!.id);
    purging = null;
  }
</script>

{#snippet summary({ campaign, recordings }: CampaignListing)}
  <span class="hint">
    {campaign.kind === 'ranging' ? 'Ranging' : 'Positioning'} · {formatCount(
      campaign.points.length,
      'point',
    )} · {formatCount(recordings, 'recording')} · {dateAndTime(campaign.changedAtMs)}
  </span>
{/snippet}

<section>
  <div class="row apart">
    <h2>Your campaigns</h2>
    {#if library.kept.length > 0}
      <div class="row">
        {#if pickedIds.length > 0}
          <a class="button primary" href={linkToComparison(pickedIds)}>
            Compare {formatCount(pickedIds.length, 'campaign')}
          </a>
        {:else if library.kept.length > 1}
          <span class="hint">Tick some to compare them.</span>
        {/if}
        <button aria-disabled={library.busy} onclick={() => library.backUp()}>
          <Download size={16} />{library.busy ? 'Working…' : 'Back up all'}
        </button>
      </div>
    {/if}
  </div>
  {#if library.kept.length > 0}
    <ul class="card" aria-label="Your campaigns">
      {#each library.kept as listing (listing.campaign.id)}
        {const { campaign } = $derived(listing)}
        <li>
          <input
            type="checkbox"
            aria-label="Compare {campaign.name}"
            value={campaign.id}
            bind:group={tickedIds}
          />
          <a href={linkTo(campaign.id, firstTab(listing))}>
            <span>
              <b>{campaign.name}</b>
              {#if campaign.simulated}<span class="badge caution">Simulated</span>{/if}
              {#if listing.isDamaged}<span class="badge caution">
                  Damaged
                </span>{:else if exportWarning(listing)}<span class="badge">
                  {exportWarning(listing)}
                </span>{/if}
            </span>
            {@render summary(listing)}
          </a>
          <IconButton
            label="Add files to {campaign.name}"
            icon={FilePlus}
            onclick={() => onadd(campaign.id)}
          />
          <IconButton
            label="Rename {campaign.name}"
            icon={Pencil}
            onclick={() => (renaming = campaign)}
          />
          <IconButton
            label="Duplicate {campaign.name}"
            icon={Copy}
            onclick={() => library.duplicate(campaign.id)}
          />
          <IconButton
            label="Delete {campaign.name}"
            icon={Trash}
            onclick={() => library.delete(campaign)}
          />
        </li>
      {/each}
    </ul>
  {/if}
  {#if persistence.granted === false}<p class="hint">{NOT_PERSISTENT}</p>{/if}
  {#if library.deleted.length > 0}
    <details>
      <summary>
        {formatCount(library.deleted.length, 'deleted campaign')}, kept for {DAYS_KEPT_AFTER_DELETION}
        days
      </summary>
      <ul class="card">
        {#each library.deleted as listing (listing.campaign.id)}
          <li>
            <p><b>{listing.campaign.name}</b>{@render summary(listing)}</p>
            <button onclick={() => library.restore(listing.campaign.id)}>Restore</button>
            <button onclick={() => (purging = listing.campaign)}>Erase</button>
          </li>
        {/each}
      </ul>
    </details>
  {/if}
</section>

{#if renaming}
  <Dialog title="Rename the campaign" width={420} onclose={() => (renaming = null)}>
    <form class="stack" onsubmit={rename}>
      <label class="labelled">
        <span>Name</span><input type="text" required pattern=".*\S.*" bind:value={name} />
      </label>
      <button class="primary">Rename</button>
    </form>
  </Dialog>
{/if}
{#if purging}
  <Dialog title="Erase “{purging.name}”?" width={420} onclose={() => (purging = null)}>
    <p>Its readings are removed from this browser for good.</p>
    <div class="row">
      <button onclick={() => (purging = null)}>Keep it</button>
      <button onclick={purge}>Erase for good</button>
    </div>
  </Dialog>
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 10px;
  }

  ul {
    gap: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 6px;
    padding-right: 12px;
  }

  li > input {
    margin-inline: 16px -8px;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  li > :is(a, p) {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    padding: 10px 16px;
    color: inherit;
    text-decoration: none;
  }

  a:hover b {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
