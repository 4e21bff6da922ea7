<!-- Offers to set a campaign up for a gateway or a scanner that was programmed for another one. -->
<script lang="ts">
  import { type NodeSettings, isScanner } from '../../core/field/decoding/kit-messages';
  import { hasSettings, withAnchors, withNode } from '../../core/field/kit/campaign-nodes';
  import Message from '../shared/Message.svelte';
  import type { OpenBoard } from '../state/boards.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings, rig, measuring } = $derived(workspace);
  const sources = $derived(
    bindings.usableBoards.filter(
      ({ status }) => status?.node?.role === 'gateway' || isScanner(status?.node?.role),
    ),
  );
  const unused = $derived(
    sources.some(({ status }) => isInUse(status!.node!)) ? undefined : sources[0],
  );

  function isInUse(node: NodeSettings): boolean {
    if (isScanner(node.role)) return rig.kind === 'walking';
    return rig.kind === 'gateway' && hasSettings(open.campaign, node);
  }

  function use({ status }: OpenBoard): void {
    const node = status!.node!;
    if (isScanner(node.role)) return open.update(withNode(open.campaign, node));
    const { streams } = status!;
    const anchorNames = new Set([node.name, ...streams.map(({ receiver }) => receiver)]);
    const anchors = [...anchorNames].map((name) => ({ role: node.role, name }));
    const tagNames = [...new Set(streams.map(({ sender }) => sender))].sort();
    const withTags = tagNames.reduce(
      (campaign, name) => withNode(campaign, { ...node, role: 'tag', name }),
      withAnchors(open.campaign, anchors),
    );
    open.update(withNode(withTags, node));
  }
</script>

{#if unused && !measuring.busy}
  {#if isScanner(unused.status!.node!.role)}
    <Message
      tone="info"
      text="{unused.label} is a scanner, and this campaign is set up for other boards."
    >
      <button onclick={() => use(unused)}>Survey with the scanner</button>
    </Message>
  {:else}
    <Message
      text="{unused.label} is a gateway whose network, channel, power or period is not this campaign’s."
    >
      <button onclick={() => use(unused)}>Use its settings and anchors</button>
    </Message>
  {/if}
{/if}
