<!-- The checklist to read before going into the field. -->
<script lang="ts">
  import Backpack from '@lucide/svelte/icons/backpack';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Clock from '@lucide/svelte/icons/clock';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Volume from '@lucide/svelte/icons/volume-2';
  import {
    type RigStatus,
    checkRig,
    expectedPeriodMs,
    remainingWorkText,
  } from '../../core/analysis/diagnosis/readiness';
  import { packingList } from '../../core/campaign/packing-list';
  import { formatList } from '../../core/common/text';
  import { HEALTH_LABELS } from '../boards/health';
  import { playSound } from '../browser/sounds';
  import { offline } from '../state/offline.svelte';
  import { NOT_PERSISTENT, persistence } from '../state/persistence.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  const OFFLINE_TEXT = {
    ready: 'Baliza is ready to work offline.',
    preparing: 'Baliza is not ready offline yet. Stay online for a moment.',
    unavailable:
      'This browser cannot keep Baliza for offline use. Keep this tab open, or serve it from the laptop.',
  };

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings, measuring } = $derived(workspace);
  const { campaign } = $derived(open);

  void persistence.ask();

  // Getters, so that the checks depend only on the state that they read.
  const rigStatus: RigStatus = {
    get boards() {
      return bindings.usableBoards.map(({ label, status }) => ({
        label,
        isReceiving: status?.health === 'receiving',
        healthLabel: HEALTH_LABELS[status?.health ?? 'listening'],
        packetsPerS: status?.packetsPerS,
      }));
    },
    get tagInDoubt() {
      return workspace.rig.tagInDoubt;
    },
    hasBoard: (anchorId) => Boolean(bindings.boardOf(anchorId)),
    isHeard: (anchorId) => workspace.rig.hearing(anchorId)?.health === 'receiving',
  };
  const checks = $derived(checkRig(campaign, rigStatus));
  const periodMs = $derived(
    expectedPeriodMs(
      campaign,
      bindings.usableBoards.map(({ status }) => status?.periodMs),
    ),
  );
  const remainingWork = $derived(remainingWorkText(campaign, measuring.navigator, periodMs));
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
    <h3>Before you leave</h3>
    <button onclick={() => playSound('done')}><Volume size={16} />Test the sound</button>
  </div>
  <ul>
    {@render check(offline.state === 'ready', OFFLINE_TEXT[offline.state])}
    {#if persistence.granted !== null}{@render check(
        persistence.granted,
        persistence.granted ? 'The browser has promised to keep the data.' : NOT_PERSISTENT,
      )}{/if}
    {#each checks as { ok, text }, index (index)}{@render check(ok, text)}{/each}
    <li>
      <Clock size={18} class="muted" />
      {remainingWork}
    </li>
    <li><Backpack size={18} class="muted" />Take {formatList(packingList(campaign), Infinity)}.</li>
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
