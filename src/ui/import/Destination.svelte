<!-- Chooses the campaign that an import goes into, and says what is already stored. -->
<script lang="ts">
  import { greatest } from 'd3-array';
  import { formatCount, formatList } from '../../core/common/text';
  import { ONE_CAMPAIGN } from '../../core/files/import/choices';
  import type { Preview } from '../../core/files/import/views';
  import type { CampaignListing } from '../../storage/campaigns';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Importing } from './importing.svelte';
  import ReadingsOptions from './ReadingsOptions.svelte';

  interface Props {
    importing: Importing;
    preview: Preview;
    campaigns: CampaignListing[];
    /** The id of the campaign that was open when the files came. */
    droppedOn: string | null;
    onclose(): void;
  }

  let { importing, preview, campaigns, droppedOn, onclose }: Props = $props();
  const { choices } = $derived(importing);
  const { archives, tables, related } = $derived(preview);
  /** Each archive is a campaign, and all the other files together make one more. */
  const campaignCount = $derived(archives.length + Math.min(1, tables.length));
  const storedArchives = $derived(archives.filter(({ isHere }) => isHere));
  const closestCampaign = $derived(
    campaignCount === 1 ? greatest(related, ({ sharedTakes }) => sharedTakes) : undefined,
  );
  const openCampaign = $derived(campaigns.find(({ campaign }) => campaign.id === droppedOn));

  function relationText({ name, sharedTakes }: Preview['related'][number]): string {
    if (sharedTakes === 0) return `“${name}” comes from the same set-up.`;
    const origin = archives.length > 0 ? 'this campaign' : 'these files';
    return `“${name}” already has ${formatCount(sharedTakes, 'recording')} from ${origin}.`;
  }
</script>

{#if choices.into === null && storedArchives.length > 0}
  <Message
    tone="info"
    text="{formatList(
      storedArchives.map(({ campaignName }) => `“${campaignName}”`),
    )} {storedArchives.length > 1 ? 'are' : 'is'} here already, unchanged."
  >
    {#if closestCampaign}<a
        class="button"
        href={linkTo(closestCampaign.id, 'analyse')}
        onclick={onclose}
      >
        Open it
      </a>{/if}
    <label class="choice">
      <input
        type="checkbox"
        checked={choices.copies}
        onchange={({ currentTarget }) => importing.choose({ copies: currentTarget.checked })}
      />
      Import {storedArchives.length > 1 ? 'copies' : 'a copy'}
    </label>
  </Message>
{:else if choices.into === null && closestCampaign}
  <Message tone="info" text={relationText(closestCampaign)}>
    <button onclick={() => importing.choose({ into: closestCampaign.id })}>
      Add what is new to it
    </button>
    <a class="button" href={linkTo(closestCampaign.id, 'analyse')} onclick={onclose}>Open it</a>
  </Message>
{:else if choices.into === null && openCampaign}
  <Message tone="info" text="This makes a new campaign, apart from “{openCampaign.campaign.name}”.">
    <button onclick={() => importing.choose({ into: droppedOn })}>Add to that one instead</button>
  </Message>
{/if}

<div class="options">
  {#if campaigns.length > 0 || campaignCount > 1}
    <label class="labelled">
      <span>Import into</span>
      <select
        value={choices.into ?? ''}
        onchange={({ currentTarget }) => importing.choose({ into: currentTarget.value || null })}
      >
        <option value="">{campaignCount > 1 ? 'Separate campaigns' : 'A new campaign'}</option>
        {#if campaignCount > 1}<option value={ONE_CAMPAIGN}>One merged campaign</option>{/if}
        {#each campaigns as { campaign } (campaign.id)}<option value={campaign.id}>
            {campaign.name}
          </option>{/each}
      </select>
    </label>
  {/if}
  <ReadingsOptions {importing} {preview} />
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 260px), 1fr));
    gap: 12px;
  }

  .options:not(:has(:global(label))) {
    display: none;
  }
</style>
