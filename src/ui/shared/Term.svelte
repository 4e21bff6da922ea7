<!-- A term of the glossary. A click shows its definition. It must not stand in a label or button. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { type TermId, GLOSSARY } from '../../core/present/results/glossary';
  import Explanation from './Explanation.svelte';

  let { id, children }: { id: TermId; children: Snippet } = $props();
</script>

<Explanation title={GLOSSARY[id].name} text={GLOSSARY[id].definition} {children} />
