<script lang="ts">
  import { calibratingRole } from '../../../core/campaign/walks';
  import RadioQuestion from '../../boards/RadioQuestion.svelte';
  import type { Workspace } from '../../state/workspace.svelte';
  import MissingBoard from '../MissingBoard.svelte';
  import Shortcut from '../Shortcut.svelte';

  let { workspace, onstart }: { workspace: Workspace; onstart(): void } = $props();
  let isTest = $state(false);
  const { open, measuring } = $derived(workspace);

  function start(): void {
    onstart();
    measuring.send({ type: 'record-walk', role: isTest ? 'test' : calibratingRole(open.stored) });
  }
</script>

<section class="card" aria-label="New walk">
  <p class="muted">
    Carry the tag at an even pace, and click the plan wherever you turn, stop or set off. The
    readings are placed along the way.
  </p>
  <RadioQuestion {workspace} />
  <MissingBoard {workspace} />
  <div class="row">
    <Shortcut key=" " main disabled={!measuring.canTrack} onclick={start}>Start a walk</Shortcut>
  </div>
  <label class="choice">
    <input type="checkbox" bind:checked={isTest} />
    <span>A test walk: it is scored, and calibrates nothing</span>
  </label>
</section>
