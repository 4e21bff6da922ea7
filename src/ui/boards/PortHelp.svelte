<script lang="ts">
  import FirmwareButton from '../firmware/FirmwareButton.svelte';
  import Dialog from '../shared/Dialog.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  const HELP = [
    {
      symptom: 'The list is empty',
      remedy:
        'Try another cable, since many only charge. On Windows and macOS, install the driver for the board’s USB bridge (FTDI, CP210x or CH340).',
    },
    {
      symptom: 'A CC2531 stick is not listed',
      remedy:
        'As sold, it runs TI’s own sniffer firmware (USB id 0451:16AE), which is no serial port. Flash Contiki’s sensniff example with a CC Debugger.',
    },
    {
      symptom: 'A SmartRF05EB or a CC Debugger is not listed',
      remedy:
        'Their USB sockets only program the chip. Connect the board’s RS-232 port through a USB adapter.',
    },
    {
      symptom: 'The port will not open',
      remedy:
        'Close any terminal, IDE or other tab that uses it. On Linux, join the dialout group (uucp on some systems) and log in again.',
    },
    {
      symptom: 'The browser is a snap',
      remedy: 'Run “sudo snap connect chromium:raw-usb” and restart it.',
    },
    {
      symptom: 'The port appears, then vanishes',
      remedy:
        'On Linux, brltty may have claimed it. Remove brltty unless you use a braille display.',
    },
    {
      symptom: 'It is busy just after plugging in',
      remedy: 'ModemManager is probing it. Wait half a minute.',
    },
    {
      symptom: 'There is no board to hand',
      remedy: 'On Home, start a campaign on simulated boards.',
    },
  ];

  let { open, onclose }: { open: OpenCampaign | null; onclose(): void } = $props();
</script>

<Dialog title="If a board’s port is missing" {onclose}>
  <dl class="stack">
    {#each HELP as { symptom, remedy } (symptom)}
      <div>
        <dt><b>{symptom}</b></dt>
        <dd class="muted">{remedy}</dd>
      </div>
    {/each}
  </dl>
  <div class="row"><FirmwareButton {open} /></div>
</Dialog>
