<!-- A long analysis's progress, with Cancel. It fades in, so that a short one causes no flicker. -->
<script lang="ts">
  interface Props {
    job: { progress: number | null; cancelled: boolean; cancel(): void; restart(): void };
    label: string;
  }

  let { job, label }: Props = $props();
</script>

{#if job.progress !== null}
  <div class="row running">
    <span class="muted" role="status">{label}</span>
    <progress aria-label={label} value={job.progress}></progress>
    <button onclick={() => job.cancel()}>Cancel</button>
  </div>
{:else if job.cancelled}
  <div class="row">
    <span class="warn" role="status">Cancelled.</span>
    <button onclick={() => job.restart()}>Start again</button>
  </div>
{/if}

<style>
  .running {
    flex-wrap: nowrap;
    animation: appear 0.5s step-end;
  }

  progress {
    flex: 0 1 140px;
    width: 140px;
    min-width: 0;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
