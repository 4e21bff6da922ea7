<!-- A headline figure that also chooses which result the rest of the screen shows. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    name: string;
    title: string;
    chosen: boolean;
    onchoose(): void;
    children: Snippet;
  }

  let { name, title, chosen, onchoose, children }: Props = $props();
</script>

<label class="card">
  <span class="row">
    <input type="radio" {name} checked={chosen} onchange={onchoose} /><b>{title}</b>
  </span>
  {@render children()}
</label>

<style>
  label {
    gap: 6px;
    padding: 12px 14px;
    cursor: pointer;
  }

  label:has(:checked) {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }

  .row {
    flex-wrap: nowrap;
    gap: 8px;
  }

  label :global(strong) {
    font-size: 26px;
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
</style>
