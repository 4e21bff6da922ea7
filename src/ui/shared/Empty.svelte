<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<section class="card">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</section>

<style>
  section {
    align-items: center;
    padding: 64px 24px;
    text-align: center;
  }

  h2 {
    font-size: 20px;
  }

  p {
    max-width: 58ch;
  }

  div {
    justify-content: center;
  }
</style>
