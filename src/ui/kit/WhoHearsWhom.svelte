<!-- The level at which each anchor hears each other board, now. -->
<script lang="ts">
  import { formatFixed, formatList } from '../../core/common/text';
  import { type PlannedNode, compareNames } from '../../core/field/kit/campaign-nodes';
  import { streamsOf } from '../../core/field/measuring/wiring';
  import Scroll from '../shared/Scroll.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace, nodes }: { workspace: Workspace; nodes: PlannedNode[] } = $props();
  const { network } = $derived(captureFeed);
  const names = $derived(nodes.toSorted(compareNames).map(({ name }) => name));
  const anchorNames = $derived(
    names.filter((name) => nodes.some((node) => node.name === name && node.role !== 'tag')),
  );
  const levels = $derived(
    [...streamsOf(workspace.rig.wiring), ...(network?.neighbours ?? [])].filter(
      ({ levelDbm }) => levelDbm !== null,
    ),
  );
  const missing = $derived(
    names.filter(
      (name) =>
        !network?.reporting.includes(name) &&
        !levels.some(({ sender }) => sender === name && !anchorNames.includes(name)),
    ),
  );

  function levelText(receiver: string, sender: string): string {
    if (receiver === sender) return '';
    const heard = levels.find((level) => level.receiver === receiver && level.sender === sender);
    return formatFixed(heard?.levelDbm, 0);
  }
</script>

<section class="stack">
  <h3>Who hears whom (dBm)</h3>
  <Scroll label="Who hears whom">
    <table aria-label="Who hears whom">
      <thead>
        <tr>
          <th class="text">Anchor</th>{#each names as name (name)}<th>hears {name}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each anchorNames as receiver (receiver)}
          <tr>
            <th>{receiver}</th>{#each names as sender (sender)}<td>
                {levelText(receiver, sender)}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroll>
  {#if missing.length > 0}
    <p class="warn" role="status">
      Waiting for {formatList(missing)}. Each must have power, and be within reach of the gateway.
    </p>
  {:else}
    <p class="good" role="status">
      Every board is heard.
      {workspace.open.campaign.kind === 'positioning'
        ? 'Put the anchors out, place them on the plan, and open Live.'
        : 'Go on to Measure.'}
    </p>
  {/if}
</section>
