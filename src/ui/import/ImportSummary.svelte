<!-- What the import makes, in one sentence for each campaign. -->
<script lang="ts">
  import { formatCount, formatList } from '../../core/common/text';
  import type { CampaignView, Preview } from '../../core/files/import/views';
  import type { Importing } from './importing.svelte';

  let { importing, preview }: { importing: Importing; preview: Preview } = $props();

  function addedText({ takes, tracks, readings }: CampaignView): string {
    const recordings: string[] = [];
    if (takes > 0 || tracks === 0) recordings.push(formatCount(takes, 'take'));
    if (tracks > 0) recordings.push(formatCount(tracks, 'track'));
    return `${formatCount(readings, 'reading')} in ${formatList(recordings)}`;
  }

  function layoutText({ points, anchors, floors, conditions }: CampaignView): string {
    const parts = [formatCount(points, 'point'), formatCount(anchors, 'anchor')];
    if (floors > 1) parts.push(formatCount(floors, 'floor'));
    if (conditions.length > 1) {
      parts.push(`${formatCount(conditions.length, 'condition')} (${formatList(conditions)})`);
    }
    return formatList(parts);
  }

  function describe(campaign: CampaignView): string {
    const { id, name, kind } = campaign;
    return id === importing.choices.into
      ? `Adds ${addedText(campaign)} to “${name}”, which then has ${layoutText(campaign)}.`
      : `“${name}”, a ${kind} campaign: ${addedText(campaign)}, with ${layoutText(campaign)}.`;
  }
</script>

<ul aria-label="What is imported" aria-busy={importing.phase === 'previewing'}>
  {#each preview.campaigns as campaign, index (index)}<li>{describe(campaign)}</li>{/each}
</ul>
{#if preview.isPartial}
  <p class="hint">
    These figures are from the first part of each large file, until the rest has been counted. You
    need not wait for that.
  </p>
{/if}

<style>
  ul {
    padding: 0;
    font-size: 16px;
    list-style: none;
    overflow-wrap: anywhere;
  }

  li + li {
    margin-top: 6px;
  }

  ul:empty {
    display: none;
  }
</style>
