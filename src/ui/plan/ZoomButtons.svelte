<!-- They stand in the plan's margin: to its right, or under it on a narrow screen. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import IconButton from '../shared/IconButton.svelte';

  interface Props {
    isFitted: boolean;
    onzoom(factor: number): void;
    onfit(): void;
  }

  const ZOOM_STEP = 1.5;

  let { isFitted, onzoom, onfit }: Props = $props();
</script>

<div>
  <IconButton label="Zoom in" icon={Plus} data-repeatable onclick={() => onzoom(ZOOM_STEP)} />
  <IconButton label="Zoom out" icon={Minus} data-repeatable onclick={() => onzoom(1 / ZOOM_STEP)} />
  <IconButton label="Fit the plan" icon={Maximize} disabled={isFitted} onclick={onfit} />
</div>

<style>
  div {
    position: absolute;
    inset: 0 auto auto calc(100% + 4px);
    display: flex;
    flex-direction: column;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
  }

  @media (width < 720px) {
    div {
      inset: calc(100% + 2px) 0 auto auto;
      flex-direction: row;
    }
  }
</style>
