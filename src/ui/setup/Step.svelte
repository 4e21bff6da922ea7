<!-- The heading of one step of the set-up. -->
<script lang="ts">
  import Explained from '../shared/Explained.svelte';

  let { number, title, text }: { number: number; title: string; text: string } = $props();
</script>

<div class="row">
  <h2><span aria-hidden="true">{number}</span>{title}</h2>
  <p class="muted"><Explained {text} /></p>
</div>

<style>
  div {
    margin-block: 6px -6px;
  }

  h2 {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 17px;
  }

  span {
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: 50%;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 13px;
  }
</style>
