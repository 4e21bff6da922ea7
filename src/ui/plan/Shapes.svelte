<!-- Puts a drawing from the core into an SVG on the page. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import {
    type Content,
    type MarkupElement,
    flattenContent,
    toMarkup,
  } from '../../core/present/drawing/markup';

  /** Above this many siblings, the browser parses them much faster than Svelte updates them. */
  const MAX_RENDERED_SIBLINGS = 100;

  let { content, onselect }: { content: Content; onselect?(id: string): void } = $props();

  function onclick({ target }: MouseEvent): void {
    const id = (target as SVGElement).dataset.id;
    if (id) onselect?.(id);
  }
</script>

{#snippet shapes(nodes: (MarkupElement | string)[])}
  {#each nodes as node, index (index)}
    {#if typeof node === 'string'}{node}{:else}
      <svelte:element this={node.tag} {...node.attributes}>
        {#if node.children.length > MAX_RENDERED_SIBLINGS}
          <!-- eslint-disable-next-line svelte/no-at-html-tags -- `toMarkup` escapes all text. -->
          {@html toMarkup(node.children)}
        {:else if node.children.length > 0}{@render shapes(node.children)}{/if}
      </svelte:element>
    {/if}
  {/each}
{/snippet}

<!-- The table beside each drawing does the same from the keyboard. -->
<g role="presentation" class={{ selectable: onselect }} {onclick}>
  {@render shapes(flattenContent(content))}
</g>

<style>
  .selectable :global([data-id]) {
    cursor: pointer;
  }
</style>
