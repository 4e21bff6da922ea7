<script lang="ts">
  import type { Mark } from './marks';

  interface Props {
    mark: Mark;
    x: number;
    y: number;
    radius: number;
    onselect?(id: string): void;
  }

  let { mark, x, y, radius, onselect }: Props = $props();
</script>

<!-- The table beside each drawing does the same from the keyboard. -->
<circle
  role="presentation"
  cx={x}
  cy={y}
  r={radius}
  class={[mark.state, { active: onselect }]}
  onclick={() => onselect?.(mark.id)}
>
  <title>{mark.label}</title>
</circle>

<style>
  circle {
    fill: var(--surface);
    stroke: var(--text);
    stroke-width: 1.5;
  }

  .measured {
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 0.75;
  }

  .off {
    stroke: var(--edge);
    stroke-dasharray: 2 2;
  }

  .active {
    cursor: pointer;
  }
</style>
