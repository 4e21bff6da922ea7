<!-- Binds the anchors in turn. The user holds the tag beside each, and its board hears it best. -->
<script lang="ts">
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { formatQuantity } from '../../core/common/text';
  import { MIN_LEAD_DB, boardBesideTag } from '../../core/field/capture/binding';
  import { playSound } from '../browser/sounds';
  import AnchorName from '../shared/AnchorName.svelte';
  import Dialog from '../shared/Dialog.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace, onclose }: { workspace: Workspace; onclose(): void } = $props();
  let index = $state(0);

  const { open, bindings } = $derived(workspace);
  const anchors = $derived(enabledAnchors(open.campaign));
  const anchor = $derived(anchors[index]!);
  const loudest = $derived(boardBesideTag(bindings.usableBoards));
  /** An anchor earlier in this dialog's sequence that the loudest board is already bound to. */
  const alreadyBound = $derived(
    anchors.slice(0, index).find(({ id }) => loudest && bindings.boardOf(id)?.id === loudest.id),
  );
  const candidate = $derived(alreadyBound ? null : loudest);

  function next(): void {
    if (index + 1 < anchors.length) index += 1;
    else onclose();
  }

  function confirm(): void {
    if (!candidate) return;
    bindings.bind(anchor.id, candidate.id);
    playSound('start');
    next();
  }
</script>

<Dialog title="Bind boards: anchor {index + 1} of {anchors.length}" {onclose}>
  <p class="ask">Hold the tag beside <AnchorName campaign={open.campaign} id={anchor.id} /></p>
  <table aria-label="What each board hears">
    <tbody>
      {#each bindings.usableBoards as { id, label, levelDbm } (id)}
        <tr class={{ selected: id === candidate?.id }}>
          <th class="narrow">{label}</th>
          <td>
            <progress aria-label="Level at {label}" max="100" value={100 + (levelDbm ?? -100)}
            ></progress>
          </td>
          <td class="narrow">{formatQuantity(levelDbm, 0, 'dBm')}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="muted" role="status">
    {#if candidate}
      {candidate.label} hears it best.
    {:else if alreadyBound}
      The tag is still nearest to {alreadyBound.name}. Carry it to {anchor.name}.
    {:else}
      No board leads by {MIN_LEAD_DB} dB yet. Bring the tag closer, and keep it transmitting.
    {/if}
  </p>
  <div class="row">
    <!-- It keeps the focus while it waits, so that the space bar confirms each anchor. -->
    <button class={{ primary: candidate }} aria-disabled={!candidate} onclick={confirm}>
      {candidate ? `${candidate.label} is ${anchor.name}` : 'Waiting for the tag'} <kbd>Space</kbd>
    </button>
    <button onclick={next}>Skip {anchor.name}</button>
  </div>
</Dialog>

<style>
  .ask {
    font-size: 28px;
  }
</style>
