<!-- The controls of a take from boards, in each of its phases. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { RIGS } from '../../core/campaign/rigs';
  import { formatCount, formatDuration, formatList } from '../../core/common/text';
  import BindByTag from '../boards/BindByTag.svelte';
  import RadioQuestion from '../boards/RadioQuestion.svelte';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import AnchorLevels from './AnchorLevels.svelte';
  import CarryBoard from './CarryBoard.svelte';
  import Shortcut from './Shortcut.svelte';

  /** `children` are the actions that stay in view with the controls. */
  let { workspace, children }: { workspace: Workspace; children?: Snippet } = $props();
  let isBinding = $state(false);

  const { open, bindings, rig, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const { capture } = $derived(campaign);
  const { status, phase } = $derived(measuring);
  const unbound = $derived(measuring.anchors.filter(({ id }) => !bindings.boardOf(id)));
  /** In a carried rig, the anchor that the board must be moved to before the next take. */
  const carryTo = $derived.by(() => {
    if (!RIGS[capture.rig].oneAnchorAtATime || measuring.busy) return null;
    const [anchor] = unbound;
    return anchor && bindings.usableBoards.length > 0 ? anchor : null;
  });
  const isGatewayThere = $derived(rig.kind === 'gateway' && bindings.usableBoards.length > 0);
  /** What the take has lost its board for: some anchors, or all that one board hears. */
  const awaited = $derived.by(() => {
    const ids = status?.unpluggedAnchorIds ?? [];
    if (ids.length === 0 || capture.endBy === 'burst') return null;
    const names = measuring.anchors.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
    return rig.kind === 'wired' || isGatewayThere ? formatList(names) : 'the board';
  });
  const headline = $derived.by(() => {
    if (measuring.advancing) return `Go there: ${measuring.countdownS}`;
    if (phase === 'countdown') return `Step away: ${measuring.countdownS}`;
    if (status?.phase === 'awaiting-silence') return 'Waiting for silence';
    if (status?.phase === 'armed') return 'Armed: send the burst';
    if (status?.phase === 'ended') return 'Saving';
    if (awaited) return `Waiting for ${awaited}`;
    return `Recording ${Math.floor(100 * (status?.share ?? 0))} %`;
  });
  const takeLength = $derived.by(() => {
    const { endBy, secondsPerPoint, packetsPerPoint } = measuring.remainder ?? capture;
    return endBy === 'time'
      ? formatDuration(secondsPerPoint)
      : formatCount(packetsPerPoint, 'packet');
  });
  const startLabel = $derived.by(() => {
    if (capture.endBy === 'burst') return `Arm for a burst of ${takeLength}`;
    if (measuring.hasNothingLeft) return 'Keep the take: it is long enough';
    return measuring.remainder ? `Resume: ${takeLength} to go` : `Record ${takeLength}`;
  });
  const unboundWarning = $derived.by(() => {
    const names = formatList(unbound.map(({ name }) => name));
    const consequence = measuring.canStart ? ', so a take now would leave a gap there' : '';
    return `No board is bound to ${names}${consequence}.`;
  });
</script>

{#if carryTo}
  <CarryBoard {workspace} anchor={carryTo} />
{:else}
  <AnchorLevels {workspace} />
  <RadioQuestion {workspace} />
{/if}
<div class="stack dock">
  {#if measuring.busy}
    {#if awaited}
      <Message
        tone="info"
        text="{isGatewayThere
          ? 'The take goes on once every anchor reports again'
          : 'Plug the board in again, and the take goes on'}. Or end it now, and keep what it has."
      />
    {/if}
    <div class="running">
      <div>
        <b class="figure">{headline}</b>
        {#if status}<span class="muted figure">
            {formatCount(status.savedReadings, 'reading')} saved
          </span>{/if}
      </div>
      {#if status?.phase === 'recording'}<Shortcut
          key="e"
          onclick={() => measuring.send({ type: 'end' })}
        >
          End now
        </Shortcut>{/if}
      {#if status?.phase !== 'ended'}<Shortcut
          key="escape"
          onclick={() => measuring.send({ type: 'cancel' })}
        >
          Cancel
        </Shortcut>{/if}
    </div>
  {:else if !carryTo}
    {#if bindings.usableBoards.length === 0}
      <Message
        tone="info"
        text="Choose “Connect a board” below. With no board, Set up offers simulated boards or typed averages."
      />
    {:else if rig.kind === 'wired' && unbound.length > 0 && rig.misplacedGateways.length === 0}
      <Message text={unboundWarning}>
        {#if bindings.freeBoards.length > 0}
          <button onclick={() => (isBinding = true)}>Bind by holding the tag</button>
          <a class="button" href={linkTo(campaign.id, 'setup')}>Bind by hand</a>
        {/if}
      </Message>
    {/if}
    <div class="row">
      <Shortcut
        key=" "
        main
        disabled={!measuring.canStart && !measuring.hasNothingLeft}
        onclick={() => measuring.send({ type: 'record', fromScratch: false })}
      >
        {startLabel}
      </Shortcut>
      {#if measuring.remainder}
        <Shortcut
          key="a"
          disabled={!measuring.canStart}
          onclick={() => measuring.send({ type: 'record', fromScratch: true })}
        >
          Start again
        </Shortcut>
      {/if}
    </div>
  {/if}
  {@render children?.()}
</div>

{#if isBinding}<BindByTag {workspace} onclose={() => (isBinding = false)} />{/if}

<style>
  /* It stays above the strip, however long the list of anchors is. */
  @media (width >= 900px) {
    .dock {
      position: sticky;
      bottom: var(--footer);
      margin-block: -8px;
      padding-block: 8px;
      background: var(--surface);
    }
  }

  .running {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 10px;
    min-height: 60px;
    /* It takes the Record button's place, so a double click would select it. */
    user-select: none;
  }

  .running div {
    display: flex;
    flex: 1;
    flex-direction: column;
  }

  b {
    color: var(--accent);
    font-size: clamp(24px, 5.4cqw, 46px);
    font-weight: 700;
    line-height: 1;
  }
</style>
