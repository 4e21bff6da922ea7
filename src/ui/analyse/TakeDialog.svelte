<!-- Corrects what a take says about its readings. The readings themselves never change. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { linksOverChannels } from '../../core/campaign/channel-links';
  import {
    type Gap,
    type Link,
    type Recording,
    anchorEndOf,
    tagOf,
  } from '../../core/campaign/recording';
  import {
    type CorrectionScope,
    type TakeCorrection,
    correctTakes,
  } from '../../core/campaign/take-corrections';
  import type { LinkCorrection } from '../../core/campaign/takes';
  import { linkStatistics } from '../../core/campaign/tally';
  import { serialQueue } from '../../core/common/serial-queue';
  import { formatCount, formatFixed, formatLoss } from '../../core/common/text';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import PagedTable from '../shared/PagedTable.svelte';
  import RadioFields from '../shared/RadioFields.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import TextField from '../shared/TextField.svelte';
  import { notices } from '../state/notices.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import { analysisWorker } from '../state/workers';
  import AnchorChoice from './parts/AnchorChoice.svelte';

  const SCOPES: [CorrectionScope, string][] = [
    ['this', 'This take'],
    ['this-and-later', 'This and later takes'],
    ['all', 'All takes'],
  ];

  interface Props {
    open: OpenCampaign;
    take: Recording;
    title: string;
    onclose(): void;
  }

  let { open, take, title, onclose }: Props = $props();
  let scope = $state<CorrectionScope>('this');
  let corrections = $state.raw<TakeCorrection[]>([]);
  let changedCount = $state(0);
  const enqueue = serialQueue();
  const originalTakes = untrack(() => open.recordings);

  const hasTags = $derived(take.links.some((link) => tagOf(link) !== ''));

  /** Starts from the original takes, so that the scope may be chosen before or after a correction. */
  function applyCorrections(): void {
    const changedTakes = correctTakes(originalTakes, take.number, scope, corrections);
    // Queued, so that an update that is waiting for the worker cannot overwrite a later one.
    void enqueue(async () => {
      const tallied = await analysisWorker().retally(open.campaign.id, changedTakes);
      if (!notices.check(tallied)) return;
      const restored = originalTakes.filter((original) => !open.recordings.includes(original));
      open.update({}, [...restored, ...tallied.value]);
      changedCount = changedTakes.length;
    });
  }

  function addCorrection(correction: TakeCorrection): void {
    corrections = [...corrections, correction];
    applyCorrections();
  }

  function correctLink(link: Link, change: LinkCorrection): void {
    addCorrection({ kind: 'link', link, change });
  }

  function undo(): void {
    corrections = [];
    applyCorrections();
  }

  function formatGap({ startMs, endMs }: Gap): string {
    return `${formatFixed(startMs / 1000, 1)}–${formatFixed(endMs / 1000, 1)}`;
  }
</script>

<Dialog {title} width={760} {onclose}>
  <div class="labelled">
    <span>Apply corrections to</span>
    <Segmented
      label="Apply corrections to"
      options={SCOPES}
      value={scope}
      onchange={(chosen) => {
        scope = chosen;
        applyCorrections();
      }}
    />
  </div>
  <PagedTable
    label="Links"
    items={[...linksOverChannels(take).entries()]}
    keyOf={([index]) => String(index)}
    textOf={([, link]) => anchorEndOf(link)}
    pageSize={12}
  >
    {#snippet head()}
      <tr>
        <th class="text">Radio</th>{#if hasTags}<th class="text">Tag</th>{/if}<th class="text">
          Anchor
        </th><th>Offset (dB)</th><th> Mean (dBm) </th><th>Packets</th><th>Loss</th><th class="text">
          Gaps (s)
        </th>
      </tr>
    {/snippet}
    {#snippet row([index, link])}
      {const { meanDbm, packets, loss } = $derived(linkStatistics(link))}
      {const name = $derived(anchorEndOf(link) || `link ${index + 1}`)}
      <tr>
        <th>{name}</th>
        {#if hasTags}<td class="text">{tagOf(link)}</td>{/if}
        <td class="text">
          <AnchorChoice
            optional
            label="Anchor of {name}"
            anchors={open.campaign.anchors}
            value={link.anchorId}
            onchange={(anchorId) => correctLink(link, { anchorId })}
          />
        </td>
        <td class="narrow">
          <NumberField
            bare
            label="Offset of {name} (dB)"
            value={link.offsetDb}
            rule={NUMBER_RULES.offset}
            onchange={(offsetDb) => correctLink(link, { offsetDb })}
          />
        </td>
        <td>{formatFixed(meanDbm, 1)}</td><td>{packets}</td><td>{formatLoss(loss)}</td>
        <td class="text">
          {link.gaps.map(formatGap).join(', ') || 'None'}
        </td>
      </tr>
    {/snippet}
  </PagedTable>
  <p class="hint">
    Choosing an anchor that another radio has exchanges the two. The raw readings are not touched.
  </p>
  <div class="fields">
    <RadioFields radio={take} onchange={(change) => addCorrection({ kind: 'radio', change })} />
  </div>
  <TextField
    label="Note on this take"
    value={take.note}
    commit={(note) => addCorrection({ kind: 'note', note })}
  />
  {#if changedCount > 0}
    <Message tone="info" text="Changed {formatCount(changedCount, 'take')}.">
      <button onclick={undo}>Undo</button>
    </Message>
  {/if}
</Dialog>
