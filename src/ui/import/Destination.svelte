<!-- Chooses the campaign that an import goes into, and says what is already stored. -->
<script lang="ts">
  import { greatest } from 'd3-array';
  import { formatCount, formatList } from '../../core/common/text';
  import { type ImportChoices, ONE_CAMPAIGN } from '../../core/files/import/choices';
  import type { ImportPreview } from '../../core/files/import/preview';
  import type { CampaignListing } from '../../storage/campaigns';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Importing } from './importing.svelte';

  interface Props {
    importing: Importing;
    preview: ImportPreview;
    campaigns: CampaignListing[];
    onclose(): void;
  }

  let { importing, preview, campaigns, onclose }: Props = $props();
  const { choices } = $derived(importing);
  const { archives, batches, related, senders, openKind } = $derived(preview);
  /** Each archive is a campaign, and all the other files together make one more. */
  const campaignCount = $derived(archives.length + Math.min(1, batches.length));
  const storedArchives = $derived(archives.filter(({ isHere }) => isHere));
  const closestCampaign = $derived(
    campaignCount === 1 ? greatest(related, ({ sharedTakes }) => sharedTakes) : undefined,
  );

  function relationText({ name, sharedTakes }: ImportPreview['related'][number]): string {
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
  {#if openKind && choices.into === null}
    <label class="labelled">
      <span>The readings are for</span>
      <select
        value={openKind}
        onchange={({ currentTarget }) =>
          importing.choose({ kind: currentTarget.value as ImportChoices['kind'] })}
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
        value={senders[0]}
        onchange={({ currentTarget }) => importing.choose({ tag: currentTarget.value })}
      >
        {#each senders.filter(Boolean).sort() as sender (sender)}<option value={sender}>
            {sender}
          </option>{/each}
        <option value="">Every sender, averaged</option>
      </select>
    </label>
  {/if}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 260px), 1fr));
    gap: 12px;
  }

  .options:not(:has(label)) {
    display: none;
  }
</style>
