<!-- Retake, Skip, Undo and Note, and the speed of a simulation. -->
<script lang="ts">
  import { pointLabel } from '../../core/campaign/campaign';
  import { simulatedSurvey } from '../../core/field/simulation/simulated-survey';
  import { newIdentity } from '../../storage/identity';
  import Dialog from '../shared/Dialog.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import NoteForm from './NoteForm.svelte';
  import Shortcut from './Shortcut.svelte';

  const SPEEDS = [1, 10, 50, 200];

  let { workspace }: { workspace: Workspace } = $props();
  let isEditingNote = $state(false);

  const { open, measuring } = $derived(workspace);
  const { navigator, busy } = $derived(measuring);
  const { lastTake, step } = $derived(navigator);
  const point = $derived(open.campaign.points.find(({ id }) => id === step?.pointId));

  function simulateTheRest(): void {
    open.update({ cursor: null }, simulatedSurvey(open.stored, newIdentity));
  }
</script>

<div class="row apart">
  <div class="row">
    <Shortcut
      key="r"
      disabled={busy || !lastTake}
      onclick={() => measuring.send({ type: 'retake' })}
    >
      Retake
    </Shortcut>
    <Shortcut key="s" disabled={busy || !step} onclick={() => measuring.send({ type: 'skip' })}>
      Skip
    </Shortcut>
    <Shortcut
      key="u"
      disabled={busy || !measuring.canUndo}
      onclick={() => measuring.send({ type: 'undo' })}
    >
      Undo
    </Shortcut>
    <Shortcut key="n" disabled={!point && !lastTake} onclick={() => (isEditingNote = true)}>
      Note
    </Shortcut>
  </div>
  {#if open.campaign.simulated}
    <div class="row">
      {#if step}
        <button class="quiet" disabled={busy} onclick={simulateTheRest}>Simulate the rest</button>
      {/if}
      <span class="hint">Simulated at</span>
      <Segmented
        label="Simulation speed"
        options={SPEEDS.map((speed) => [speed, `${speed}×`])}
        value={measuring.speed}
        onchange={(speed) => (measuring.speed = speed)}
      />
    </div>
  {/if}
</div>
{#if point?.note}<p class="muted">Note on {pointLabel(point)}: {point.note}</p>{/if}

{#if isEditingNote}
  <Dialog title="Note" onclose={() => (isEditingNote = false)}>
    <NoteForm {open} take={lastTake} {point} onsaved={() => (isEditingNote = false)} />
  </Dialog>
{/if}
