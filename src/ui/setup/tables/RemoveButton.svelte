<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import IconButton from '../../shared/IconButton.svelte';

  let { name, used, onclick }: { name: string; used: boolean; onclick(): void } = $props();
</script>

<IconButton
  label="Remove {name}"
  title={used ? `${name} has readings, so it can only be switched off` : `Remove ${name}`}
  icon={Trash}
  disabled={used}
  {onclick}
/>
