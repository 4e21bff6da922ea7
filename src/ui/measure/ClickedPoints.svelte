<!-- Measuring with no plan: one click makes a point where the tag stands, and records it. -->
<script lang="ts">
  import type { WalkPlace } from '../../core/campaign/walks';
  import RadioQuestion from '../boards/RadioQuestion.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import LastTake from './LastTake.svelte';
  import MissingBoard from './MissingBoard.svelte';
  import Recorder from './Recorder.svelte';
  import Shortcut from './Shortcut.svelte';
  import SurveyPlan from './SurveyPlan.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let floorId = $state<string | null>(null);
  const { measuring } = $derived(workspace);

  function record(place: WalkPlace, pointId?: string): void {
    if (pointId === undefined) return measuring.send({ type: 'record-here', place });
    measuring.send({ type: 'go-to', step: { pointId, anchorId: null } });
    measuring.send({ type: 'record', fromScratch: false });
  }
</script>

<SurveyPlan
  {workspace}
  bind:floorId
  selectedId={measuring.busy ? measuring.step?.pointId : null}
  onpick={measuring.canTrack ? record : null}
>
  <section class="card" aria-label="Next take">
    {#if measuring.busy}
      <Recorder {workspace} />
    {:else}
      <h2>Click where the tag stands</h2>
      <p class="muted">
        That makes a point there and records it. A click on a point records it again.
      </p>
      <RadioQuestion {workspace} />
      <MissingBoard {workspace} />
      <div>
        <Shortcut
          key="u"
          disabled={measuring.busy || !measuring.canUndo}
          onclick={() => measuring.send({ type: 'undo' })}
        >
          Undo
        </Shortcut>
      </div>
    {/if}
  </section>
  <LastTake {workspace} />
</SurveyPlan>
