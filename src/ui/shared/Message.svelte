<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Notice } from '../state/notices.svelte';

  interface Props {
    tone?: Notice['tone'];
    text: string;
    /** Buttons. */
    children?: Snippet;
  }

  let { tone = 'warning', text, children }: Props = $props();
  const Icon = $derived({ info: Info, warning: TriangleAlert, error: CircleAlert }[tone]);
</script>

<div class="message {tone}" role={tone === 'error' ? 'alert' : 'status'}>
  <p><Icon size="1.2em" /><span>{text}</span></p>
  {@render children?.()}
</div>

<style>
  .message {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 10px;
    padding: 8px 12px;
    border: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
    border-radius: 8px;
  }

  p {
    display: flex;
    flex: 1 1 220px;
    gap: 0.65em;
    min-width: 0;
  }

  span {
    min-width: 0;
  }

  p :global(svg) {
    margin-top: 0.12em;
    color: var(--tone);
  }

  .info {
    --tone: var(--accent);
    background: var(--accent-wash);
  }

  .warning {
    --tone: var(--warn);
    background: var(--warn-wash);
  }

  .error {
    --tone: var(--bad);
    background: var(--bad-wash);
  }
</style>
