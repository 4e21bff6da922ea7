<!-- Asks what the radios are, where the boards' packets leave that open. -->
<script lang="ts">
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { formatCount, formatList, formatQuantity } from '../../core/common/text';
  import { addressesOf } from '../../core/field/capture/routing';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import RadioRoles from './RadioRoles.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let picking = $state(false);

  const { open, bindings, rig, measuring } = $derived(workspace);
  const [gateway] = $derived(rig.misplacedGateways);
  const question = $derived.by(() => {
    const heard = (wanted: string): string[] =>
      rig.radios.filter(({ side }) => side === wanted).map(({ name }) => name);
    if (rig.tagInDoubt)
      return `${formatCount(heard('tag').length, 'sender')} are heard. Which is the tag?`;
    const addresses = new Map(addressesOf(open.campaign.anchors));
    const found = heard('anchor').map((name) => addresses.get(name));
    const missing = enabledAnchors(open.campaign).filter(
      ({ id, address }) => address === '' && !found.includes(id),
    );
    if (missing.length === 0 || !found.includes(undefined)) return null;
    return `Which of the radios heard ${missing.length > 1 ? 'are' : 'is'} ${formatList(missing.map(({ name }) => name))}?`;
  });
  const unnamed = $derived(
    rig.kind !== 'wired' &&
      rig.radios.length === 0 &&
      bindings.usableBoards.find(({ levelDbm }) => levelDbm !== null),
  );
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
  <!-- Nothing may change hands in a recording. -->
{:else if gateway}
  <Message
    text="{gateway.label} reports for several receivers, so it cannot stand for one anchor. If that is a misreading, correct it under the board’s Pattern."
  >
    <button onclick={() => open.set('capture', { rig: 'gateway' })}>Use it as a gateway</button>
  </Message>
{:else if unnamed}
  <Message
    text="{unnamed.label}’s packets name no radio, so the anchors cannot be told apart. If its lines hold an address, point it out under the board’s Pattern."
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
