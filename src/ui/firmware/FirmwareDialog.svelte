<!-- Downloads the CC2530 firmware with the chosen settings patched into it. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import type { Problem } from '../../core/common/outcome';
  import { formatList } from '../../core/common/text';
  import {
    type LastDownload,
    burstPacketsFor,
    firmwareSettingsFor,
    recordSettings,
    settingsDifferences,
    settingsToOffer,
  } from '../../core/field/firmware/campaign-settings';
  import { type FirmwareRole, FIRMWARE_ROLES } from '../../core/field/firmware/settings';
  import { loadPreference, savePreference } from '../browser/web-storage';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import { downloadImage } from './download-image';
  import FirmwareFields from './FirmwareFields.svelte';

  let { open, onclose }: { open: OpenCampaign | null; onclose(): void } = $props();
  const campaign = $derived(open?.campaign ?? null);
  const storageKey = $derived(`firmware ${campaign?.id ?? ''}`);
  let settings = $state.raw(
    untrack(() =>
      settingsToOffer(
        campaign,
        loadPreference<LastDownload | null>('localStorage', storageKey, null),
      ),
    ),
  );
  let problem = $state.raw<Problem | null>(null);
  let isApplied = $state(false);
  let form: HTMLFormElement;
  const differences = $derived(campaign ? settingsDifferences(campaign, settings) : []);

  // A field commits when it loses the focus. That may show a message, which would move the button
  // from under the pointer in mid-click. So the focus moves only once the click is complete.
  function holdFocus(event: MouseEvent): void {
    event.preventDefault();
  }

  function commitAndValidate({ currentTarget }: MouseEvent): boolean {
    (currentTarget as HTMLElement).focus();
    return form.reportValidity();
  }

  async function downloadFirmware(event: MouseEvent, role: FirmwareRole): Promise<void> {
    if (!commitAndValidate(event)) return;
    rememberSettings();
    problem = await downloadImage(role, settings);
  }

  /** The other image may be downloaded another day, and has to match this one. */
  function rememberSettings(): void {
    const { pan, address } = settings;
    const isKept = campaign?.firmware?.pan === pan && campaign.firmware.address === address;
    if (!isKept) open?.update({ firmware: { pan, address } });
    const lastDownload: LastDownload = { settings, proposed: firmwareSettingsFor(campaign) };
    savePreference('localStorage', storageKey, lastDownload);
  }

  function applyToCampaign(event: MouseEvent): void {
    if (!open || !commitAndValidate(event)) return;
    open.update(recordSettings(open.campaign, settings));
    rememberSettings();
    isApplied = true;
  }
</script>

<Dialog title="CC2530 firmware" width={560} {onclose}>
  <p class="muted">
    For CC2530 modules on SmartRF05EB boards. <b class="warn">
      It has run only in a simulator, never on a real chip.
    </b>
  </p>
  <form class="stack" bind:this={form} onsubmit={(event) => event.preventDefault()}>
    <FirmwareFields
      {settings}
      defaultBurstPackets={burstPacketsFor(campaign)}
      onchange={(change) => (settings = { ...settings, ...change })}
    />
  </form>
  {#if differences.length > 0}
    <Message tone="info" text="So far the campaign has {formatList(differences)}.">
      <button onmousedown={holdFocus} onclick={applyToCampaign}>Give it these settings</button>
    </Message>
  {:else if isApplied}
    <Message tone="info" text="The campaign now has these settings." />
  {/if}
  <div class="columns" style:--column="220px">
    {#each FIRMWARE_ROLES as role (role)}
      <button
        class="primary"
        onmousedown={holdFocus}
        onclick={(event) => downloadFirmware(event, role)}
      >
        <Download size={16} />Download {role}
      </button>
    {/each}
  </div>
  {#if problem}<Message tone="error" text={problem.message} />{/if}
  <dl class="hint">
    <dt><b>Flash</b></dt>
    <dd>
      The transmitter goes on the tag, and the receiver on each anchor. Over the board’s USB socket
      or a CC Debugger, use TI’s SmartRF Flash Programmer or <code>cc-tool -e -w FILE -v</code>.
    </dd>
    <dt><b>Wire</b></dt>
    <dd>
      Join each receiver’s RS-232 socket to a USB adapter rated for 460800 baud, or its pin P0.3 and
      ground to a 3.3 V adapter. The transmitter needs only power.
    </dd>
    <dt><b>Check</b></dt>
    <dd>The green LED lights at start, and the yellow one changes with each packet.</dd>
  </dl>
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 6px 12px;
  }

  dt,
  code {
    color: var(--text);
  }

  code {
    white-space: nowrap;
  }
</style>
