<!-- The level at which each anchor hears each other board, now. -->
<script lang="ts">
  import { formatFixed, formatList } from '../../core/common/text';
  import { type PlannedNode, compareNames } from '../../core/field/kit/campaign-nodes';
  import { streamsOf } from '../../core/field/measuring/wiring';
  import Scroll from '../shared/Scroll.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  const MIN_ANCHORS_TO_LOCATE = 3;

  let { workspace, nodes }: { workspace: Workspace; nodes: PlannedNode[] } = $props();
  const { network } = $derived(captureFeed);
  const tagNames = $derived(namesOf(nodes.filter(({ role }) => role === 'tag')));
  const anchorNames = $derived(namesOf(nodes.filter(({ role }) => role !== 'tag')));
  const names = $derived([...tagNames, ...anchorNames]);
  const nextStep = $derived.by(() => {
    if (workspace.open.campaign.kind === 'ranging') return 'Go on to Measure.';
    if (anchorNames.length < MIN_ANCHORS_TO_LOCATE) {
      return `Locating a tag takes ${MIN_ANCHORS_TO_LOCATE} anchors or more.`;
    }
    return 'Put the anchors out, place them on the plan, and open Live.';
  });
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

  function namesOf(some: PlannedNode[]): string[] {
    return some.toSorted(compareNames).map(({ name }) => name);
  }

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
          <th class="text">Heard by</th>{#each names as name (name)}<th>{name}</th>{/each}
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
      {nextStep}
    </p>
  {/if}
</section>
