<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    label: string;
    icon: Component<{ size: number }>;
  }

  let { label, icon: Icon, ...attributes }: Props = $props();
</script>

<button type="button" class="quiet" aria-label={label} title={label} {...attributes}>
  <Icon size={16} />
</button>
