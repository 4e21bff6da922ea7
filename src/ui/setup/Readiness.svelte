<script lang="ts">
  import Backpack from '@lucide/svelte/icons/backpack';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Clock from '@lucide/svelte/icons/clock';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Volume from '@lucide/svelte/icons/volume-2';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { campaignDurationS } from '../../core/campaign/steps';
  import { compact } from '../../core/common/collections';
  import { formatCount, formatDuration, formatList, formatQuantity } from '../../core/common/text';
  import { median } from '../../core/maths/statistics';
  import { HEALTH_LABELS } from '../boards/health';
  import { playSound } from '../browser/sounds';
  import { offline } from '../state/offline.svelte';
  import { NOT_PERSISTENT, persistence } from '../state/persistence.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { kitFor } from './kit';

  const OFFLINE = {
    ready: 'Baliza is ready to work offline.',
    preparing: 'Baliza is not ready offline yet. Stay online for a moment.',
    unavailable:
      'This browser cannot keep Baliza for offline use. Keep this tab open, or serve it from the laptop.',
  };

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const { rig } = $derived(campaign.capture);

  void persistence.ask();

  const checks = $derived.by((): [ok: boolean, text: string][] => {
    if (rig === 'typed') return [];
    const heard = bindings.usableBoards.map(({ label, status }): [boolean, string] =>
      status?.health === 'receiving'
        ? [
            true,
            `${label} is heard${status.packetsPerS ? ` at ${formatQuantity(status.packetsPerS, 1, 'packets/s')}` : ''}.`,
          ]
        : [false, `${label}: ${HEALTH_LABELS[status?.health ?? 'listening'].toLowerCase()}`],
    );
    if (heard.length === 0)
      return [
        [
          false,
          campaign.simulated
            ? 'Simulated boards appear once there are anchors.'
            : 'No board is connected.',
        ],
      ];
    if (workspace.rig.tagInDoubt) {
      heard.push([false, 'Several senders are heard. Pick the tag under “Radios heard”, below.']);
    }
    const anchors = rig === 'carried' ? [] : enabledAnchors(campaign);
    const missing = anchors.filter(({ id }) =>
      rig === 'wired' ? !bindings.boardOf(id) : workspace.rig.hearing(id)?.health !== 'receiving',
    );
    if (missing.length === 0) return heard;
    const names = formatList(missing.map(({ name }) => name));
    const lack =
      rig === 'wired' ? `No board is bound to ${names}.` : `Nothing comes from ${names}.`;
    return [...heard, [false, lack]];
  });
  const left = $derived(
    measuring.navigator.steps.filter((_, index) => !measuring.navigator.measured[index]),
  );
  const periodMs = $derived(
    median(compact(bindings.usableBoards.map(({ status }) => status?.periodMs))) ??
      campaign.capture.periodMs,
  );
</script>

{#snippet check(ok: boolean, text: string)}
  <li>
    {#if ok}<CircleCheck size={18} class="good" />{:else}<TriangleAlert
        size={18}
        class="warn"
      />{/if}
    {text}
  </li>
{/snippet}

<section class="card">
  <div class="row apart">
    <h2>Before you leave</h2>
    <button onclick={() => playSound('done')}><Volume size={16} />Test the sound</button>
  </div>
  <ul>
    {@render check(offline.state === 'ready', OFFLINE[offline.state])}
    {#if persistence.granted !== null}{@render check(
        persistence.granted,
        persistence.granted ? 'The browser has promised to keep the data.' : NOT_PERSISTENT,
      )}{/if}
    {#each checks as [ok, text], index (index)}{@render check(ok, text)}{/each}
    <li>
      <Clock size={18} class="muted" />
      {left.length === 0
        ? measuring.navigator.steps.length === 0
          ? 'Add anchors and points to see how long it will take.'
          : 'There is nothing left to measure.'
        : `${formatCount(left.length, 'take')} to go: about ${formatDuration(campaignDurationS(campaign, left, periodMs))} in the field, walking included.`}
    </li>
    <li><Backpack size={18} class="muted" />Take {formatList(kitFor(campaign), Infinity)}.</li>
  </ul>
</section>

<style>
  ul {
    display: grid;
    gap: 8px;
    padding: 0;
  }

  li {
    display: flex;
    gap: 9px;
  }

  li :global(svg) {
    margin-top: 1px;
  }
</style>
