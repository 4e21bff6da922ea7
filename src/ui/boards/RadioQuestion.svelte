<!-- Asks which radio is the tag or an anchor, when the boards' packets do not settle it. -->
<script lang="ts">
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { formatCount, formatList, formatQuantity } from '../../core/common/text';
  import type { HeardRadio } from '../../core/field/capture/radios-heard';
  import { addressesOf } from '../../core/field/capture/routing';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import RadioRoles from './RadioRoles.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let picking = $state(false);

  const { open, bindings, rig, measuring } = $derived(workspace);
  const [gateway] = $derived(rig.misplacedGateways.filter(({ status }) => !status?.node));
  const question = $derived(rig.tagInDoubt ? tagQuestion() : anchorQuestion());
  /** A board that hears packets with no address, in a rig that tells anchors apart by address. */
  const boardWithoutAddresses = $derived(
    rig.kind !== 'wired' &&
      rig.radios.length === 0 &&
      bindings.usableBoards.find(({ levelDbm }) => levelDbm !== null),
  );

  function namesHeard(side: HeardRadio['side']): string[] {
    return rig.radios.filter((radio) => radio.side === side).map(({ name }) => name);
  }

  function tagQuestion(): string {
    return `${formatCount(namesHeard('tag').length, 'sender')} are heard. Which is the tag?`;
  }

  /** Null unless there is both an anchor with no radio and a radio that is no anchor's. */
  function anchorQuestion(): string | null {
    const anchorIdByAddress = new Map(addressesOf(open.campaign.anchors));
    const heardAnchorIds = namesHeard('anchor').map((name) => anchorIdByAddress.get(name));
    const unmatched = enabledAnchors(open.campaign).filter(
      ({ id, address }) => address === '' && !heardAnchorIds.includes(id),
    );
    const hasUnassignedRadio = heardAnchorIds.includes(undefined);
    if (unmatched.length === 0 || !hasUnassignedRadio) return null;
    const names = formatList(unmatched.map(({ name }) => name));
    return `Which of the radios heard ${unmatched.length > 1 ? 'are' : 'is'} ${names}?`;
  }
</script>

{#if rig.kind === 'walking' && !rig.walker && bindings.usableBoards.length > 0}
  <Message text="Which board goes to the points?">
    {#each bindings.usableBoards as { id, label, levelDbm } (id)}
      <button onclick={() => rig.chooseWalker(id)}>
        {label} <span class="hint figure">{formatQuantity(levelDbm, 0, 'dBm')}</span>
      </button>
    {/each}
  </Message>
{:else if measuring.busy}
  <!-- No radio may be reassigned during a recording. -->
{:else if gateway}
  <Message
    text="{gateway.label} reports for several receivers, so it cannot stand for one anchor. If that is a misreading, correct it under the board’s Pattern."
  >
    <button onclick={() => open.set('capture', { rig: 'gateway' })}>Use it as a gateway</button>
  </Message>
{:else if boardWithoutAddresses}
  <Message
    text="{boardWithoutAddresses.label}’s packets name no radio, so the anchors cannot be told apart. If its lines hold an address, point it out under the board’s Pattern."
  />
{:else if question}
  <Message text={question}>
    <button onclick={() => (picking = true)}>Pick from the list</button>
  </Message>
{/if}

{#if picking}
  <Dialog title="Radios heard" width={640} onclose={() => (picking = false)}>
    <RadioRoles {workspace} />
    <div class="row"><button class="primary" onclick={() => (picking = false)}>Done</button></div>
  </Dialog>
{/if}
