<!-- Names the symbols of a plan. -->
<script lang="ts">
  import { keySymbol } from '../../core/present/drawing/symbols';
  import type { KeySymbol, PlanKey } from '../../core/present/results/plan';
  import { SCREEN_PALETTE } from '../shared/colours';
  import Shapes from './Shapes.svelte';

  let { items }: { items: PlanKey } = $props();
</script>

<div class="row hint">
  {#each Object.entries(items) as [symbol, label] (symbol)}
    <span>
      <svg viewBox="-8 -7 16 14" aria-hidden="true">
        <Shapes content={keySymbol(symbol as KeySymbol, SCREEN_PALETTE)} />
      </svg>{label}
    </span>
  {/each}
</div>

<style>
  div {
    gap: 2px 12px;
  }

  svg {
    width: 16px;
    margin-right: 4px;
    vertical-align: -2px;
  }
</style>
