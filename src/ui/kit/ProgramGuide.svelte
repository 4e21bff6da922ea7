<!-- Takes the user through the campaign's boards, one after another. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Campaign } from '../../core/campaign/campaign';
  import { idsOf, withSwitched } from '../../core/campaign/edits';
  import { wasScanned } from '../../core/campaign/scanned-anchors';
  import { isScanner, nodeLabel } from '../../core/field/decoding/kit-messages';
  import {
    type NetworkSettings,
    type PlannedNode,
    hasSettings,
    plannedNodes,
    usualCounts,
    withAnchors,
    withNode,
  } from '../../core/field/kit/campaign-nodes';
  import Message from '../shared/Message.svelte';
  import { boards } from '../state/boards.svelte';
  import { programRequest } from '../state/program-request.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import BoardStep from './BoardStep.svelte';
  import NodeList, { SCANNERS } from './NodeList.svelte';
  import { Programmer } from './programmer.svelte';
  import { progressOf } from './progress.svelte';
  import WhoHearsWhom from './WhoHearsWhom.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings } = $derived(workspace);
  const { campaign } = $derived(open);
  const programmer = new Programmer();
  // svelte-ignore state_referenced_locally
  const progress = progressOf(workspace.open);
  progress.gatewayName ??= connectedGateway()?.name ?? null;
  const { doneNames, gatewayName } = $derived(progress);

  let counts = $state(usualCounts(withOwnAnchors()));
  let lastDone = $state.raw<PlannedNode | null>(null);
  /** Null for the first board that has yet to be programmed. */
  let chosenName = $state<string | null>(isScanning() ? SCANNERS[0]!.name : null);

  const nodes = $derived(plannedNodes(withOwnAnchors(), counts, gatewayName));
  const nextNode = $derived(
    isScanner(lastDone?.role) ? undefined : nodes.find(({ name }) => !doneNames.includes(name)),
  );
  const chosen = $derived(
    [...nodes, ...SCANNERS].find(({ name }) => name === chosenName) ?? nextNode,
  );

  $effect(() => {
    const port = untrack(() => programRequest.current?.port);
    if (port) void untrack(() => programmer.inspect(port));
    return () => programmer.close();
  });

  /** The radios that a scanner met are anchors too, but no boards. */
  function withOwnAnchors(): Campaign {
    return { ...campaign, anchors: campaign.anchors.filter((anchor) => !wasScanned(anchor)) };
  }

  function isScanning(): boolean {
    return campaign.capture.rig === 'walking';
  }

  function connectedGateway(): { name: string } | undefined {
    return (
      bindings.usableBoards.find(({ status }) => status?.node?.role === 'gateway')?.status?.node ??
      undefined
    );
  }

  async function program(planned: PlannedNode, settings: NetworkSettings): Promise<void> {
    const node = { ...settings, role: planned.role, name: planned.name };
    const overwrittenName = programmer.found?.node?.name;
    const port = await programmer.program(node);
    if (!port) return;
    const areOthersOutOfDate = !isScanner(node.role) && !hasSettings(campaign, settings);
    const stillDone = areOthersOutOfDate
      ? []
      : doneNames.filter((name) => name !== overwrittenName);
    progress.doneNames = [...stillDone, node.name];
    open.update(withNode(isScanner(node.role) ? campaign : withAnchors(campaign, nodes), node));
    lastDone = planned;
    chosenName = null;
    if (node.role !== 'tag' && node.role !== 'anchor') await boards.connectProgrammed(port);
  }

  function leaveOut({ name }: PlannedNode): void {
    const { anchors } = withAnchors(campaign, nodes);
    counts.anchors = nodes.filter(({ role }) => role !== 'tag').length - 1;
    open.update({
      anchors: withSwitched(
        anchors,
        idsOf(anchors.filter(({ address }) => address === name)),
        false,
      ),
    });
  }

  function doneText(node: PlannedNode): string {
    const label = nodeLabel(node);
    if (isScanner(node.role)) {
      return `The ${label} is ready. Leave it plugged in. Each radio that it hears becomes an anchor.`;
    }
    if (node.role === 'gateway') {
      return `${label} is ready. ${nextNode ? 'Plug it in again after the others' : 'Leave it plugged in'}.`;
    }
    return `${label} is ready. Unplug it, label it ${node.name}, and power it from a battery.`;
  }
</script>

<div class="guide">
  <fieldset disabled={programmer.stage === 'writing'}>
    <NodeList
      {nodes}
      {doneNames}
      chosenName={chosen?.name}
      canAdd={campaign.kind === 'positioning'}
      onchoose={(name) => (chosenName = name)}
      onadd={(list) =>
        (counts[list] =
          nodes.filter(({ role }) => (role === 'tag') === (list === 'tags')).length + 1)}
    />
  </fieldset>
  <div class="stack step">
    {#if lastDone && programmer.stage === 'no-board' && !programmer.problem}<Message
        tone="info"
        text={doneText(lastDone)}
      />{/if}
    {#if chosen}
      <BoardStep
        {campaign}
        {programmer}
        node={chosen}
        {counts}
        onprogram={(settings) => program(chosen, settings)}
      />
      {#if chosen.role === 'anchor' && programmer.stage !== 'writing'}
        <div class="row">
          {#if campaign.capture.rig !== 'typed'}
            <button class="quiet" onclick={() => (progress.gatewayName = chosen.name)}>
              Make {chosen.name} the gateway
            </button>
          {/if}
          <button class="quiet" onclick={() => leaveOut(chosen)}>Leave {chosen.name} out</button>
        </div>
      {/if}
    {/if}
    {#if connectedGateway() && programmer.stage === 'no-board'}<WhoHearsWhom
        {workspace}
        {nodes}
      />{/if}
    {#if !chosen}
      <div class="row">
        <button class="primary" onclick={() => programRequest.close()}>Done</button>
      </div>
    {/if}
  </div>
</div>

<style>
  .guide {
    display: grid;
    grid-template-columns: 210px minmax(0, 1fr);
    gap: 24px;
    min-height: 340px;
  }

  .step {
    align-self: start;
  }

  @media (width < 640px) {
    .guide {
      grid-template-columns: minmax(0, 1fr);
    }

    fieldset {
      order: 1;
    }
  }
</style>
