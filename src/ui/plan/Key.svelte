<!-- Names the symbols of a plan. -->
<script lang="ts">
  type Shape =
    | 'anchor'
    | 'planned'
    | 'measured'
    | 'estimate'
    | 'region'
    | 'range'
    | 'calibration'
    | 'tag'
    | 'trail';

  let { items }: { items: Partial<Record<Shape, string>> } = $props();
</script>

<div class="row hint">
  {#each Object.entries(items) as [shape, label] (shape)}
    <span><i class={shape}></i>{label}</span>
  {/each}
</div>

<style>
  div {
    column-gap: 14px;
  }

  i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 6px;
    border: 1.5px solid var(--text);
    border-radius: 50%;
  }

  .measured {
    background: var(--text);
  }

  .anchor {
    border: 0;
    border-radius: 2px;
    background: var(--series-0);
  }

  .calibration {
    border: 0;
    background: var(--edge);
    scale: 0.55;
  }

  .tag {
    border: 0;
    background: var(--accent);
  }

  .trail {
    width: 14px;
    height: 0;
    border: 1px solid var(--accent);
    border-radius: 0;
    vertical-align: middle;
  }

  .region {
    border: 1.5px solid var(--accent);
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 25%, transparent);
  }

  .range {
    border: 1.5px dashed var(--series-0);
  }

  .estimate {
    border: 2px solid var(--accent);
    border-radius: 0;
    transform: rotate(45deg) scale(0.9);
  }
</style>
