<!-- Programming one board: choose its port, check the settings, and write. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Usb from '@lucide/svelte/icons/usb';
  import type { Campaign } from '../../core/campaign/campaign';
  import { isScanner, nodeLabel } from '../../core/field/decoding/kit-messages';
  import {
    type NetworkSettings,
    type NodeCounts,
    type PlannedNode,
    MAX_NETWORK,
    networkSettingsOf,
  } from '../../core/field/kit/campaign-nodes';
  import { MAIN_FILE } from '../../core/field/kit/program-files';
  import { choosePort, whyNoSerial } from '../../serial/web-serial';
  import { download } from '../browser/download';
  import Message from '../shared/Message.svelte';
  import InstallHelp from './InstallHelp.svelte';
  import NetworkFields from './NetworkFields.svelte';
  import type { Programmer } from './programmer.svelte';

  interface Props {
    campaign: Campaign;
    programmer: Programmer;
    node: PlannedNode;
    counts: NodeCounts;
    onprogram(settings: NetworkSettings): void;
  }

  let { campaign, programmer, node, counts, onprogram }: Props = $props();
  const { stage, found, problem } = $derived(programmer);
  const serialProblem = whyNoSerial();
  const newNetwork = 1 + Math.floor(Math.random() * MAX_NETWORK);
  /** The user's changes are kept in it, until another kind of board is found. */
  let settings = $derived(networkSettingsOf(campaign, boardKind(), newNetwork));
  const cannotScan = $derived(isScanner(node.role) && found?.kind !== 'esp32');

  function boardKind(): NetworkSettings['board'] {
    return found?.kind ?? 'esp32';
  }

  async function choose(): Promise<void> {
    const chosen = await choosePort();
    if (!chosen.ok) programmer.problem = chosen.problem;
    else if (chosen.value) await programmer.inspect(chosen.value);
  }
</script>

{#snippet saveButton(content: Uint8Array)}
  <button onclick={() => download(MAIN_FILE, new Blob([Uint8Array.from(content)]))}>
    <Download size={16} />Save a copy
  </button>
{/snippet}

<h3>{nodeLabel(node)}</h3>
{#if stage === 'no-board'}
  {#if problem ?? serialProblem}<Message
      tone="error"
      text={(problem ?? serialProblem)!.message}
    />{/if}
  {#if problem && found?.foreignMain}
    <Message
      text="The board’s own main.py may be gone. Baliza still holds it, until you choose a port."
    >
      {@render saveButton(found.foreignMain)}
    </Message>
  {/if}
  <p>
    Plug in {isScanner(node.role) ? 'an ESP32' : 'an ESP32 or a micro:bit V2'} by USB, and choose its
    port.
  </p>
  <div class="row">
    <button class="primary" disabled={serialProblem !== null} onclick={choose}>
      <Usb size={16} />{problem ? 'Try again' : 'Choose its port'}
    </button>
  </div>
  <InstallHelp open={problem?.kind === 'no-micropython'} />
{:else if stage === 'inspecting'}
  <p role="status">Looking at the board…</p>
  <progress aria-label="Looking at the board"></progress>
{:else if stage === 'writing'}
  <p role="status">
    {programmer.share < 1 ? 'Writing the program, and reading it back…' : 'Starting the board…'}
  </p>
  <progress aria-label="Programming" value={programmer.share}></progress>
{:else if found}
  <p class="muted">Found {found.description}.</p>
  {#if found.node && found.node.name !== node.name}
    <Message
      text="This board is {nodeLabel(
        found.node,
      )} now. If you still need that one, use another board."
    />
  {/if}
  {#if cannotScan}<Message
      tone="error"
      text="Only an ESP32 can be a scanner. Choose another role or another board."
    />
  {:else if !isScanner(node.role)}<NetworkFields {campaign} {counts} bind:settings />{/if}
  {#if found.foreignMain}
    <Message
      text="This board has a main.py that is not Baliza’s. Programming replaces it{found.kind ===
      'microbit'
        ? ', and clears any logged data'
        : ''}."
    >
      {@render saveButton(found.foreignMain)}
    </Message>
  {/if}
  <div class="row">
    <button class="primary" disabled={cannotScan} onclick={() => onprogram(settings)}>
      {found.foreignMain ? 'Replace main.py and program' : 'Program'}
    </button>
    <button onclick={() => programmer.release()}>Use another board</button>
  </div>
{/if}

<style>
  h3 {
    font-size: 20px;
  }
</style>
