<!-- The plan editor's controls for loading, placing and scaling a floor-plan image. -->
<script lang="ts">
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  let { open, editing }: { open: OpenCampaign; editing: PlanEditing } = $props();
  let fileInput: HTMLInputElement;
  const floorImage = $derived(editing.floor.image);
  const { picked } = $derived(editing);

  async function load(): Promise<void> {
    const [file] = fileInput.files ?? [];
    if (file) await editing.loadImage(file);
    fileInput.value = '';
  }
</script>

<input
  bind:this={fileInput}
  type="file"
  accept="image/png,image/jpeg,image/webp"
  hidden
  aria-label="Floor-plan image"
  onchange={load}
/>
{#if floorImage && editing.pickingOrigin}
  <p class="hint">Click the spot on the image that is (0, 0).</p>
  <button onclick={() => editing.selectTool('image')}>Cancel</button>
{:else if floorImage && picked}
  <p class="hint">
    {picked.length < 2
      ? 'Click two points on the image whose distance you know.'
      : 'Type their distance in metres, and press Enter.'}
  </p>
  {#if picked.length === 2}
    <span {@attach (field) => field.querySelector('input')?.focus()}>
      <NumberField
        bare
        label="Distance between the two points (m)"
        value={null}
        rule={NUMBER_RULES.distance}
        onchange={(distanceM) => editing.scaleImage(distanceM)}
        onclear={() => {}}
      />
    </span>
  {/if}
  <!-- Taking the focus from the field would commit what was typed. -->
  <button
    onmousedown={(event) => event.preventDefault()}
    onclick={() => editing.imageMarks.set(null)}
  >
    Cancel
  </button>
{:else if floorImage}
  <p class="hint">Drag its square handle to move it.</p>
  <button onclick={() => editing.pickOrigin()}>Set (0, 0)</button>
  <button onclick={() => editing.imageMarks.set([])}>Set its scale</button>
  <button onclick={() => fileInput.click()}>Replace</button>
  <button onclick={() => open.update(editing.floorChange({ image: null }))}>Remove</button>
{:else}
  <p class="hint">A floor plan is stored and exported with the campaign.</p>
  <button onclick={() => fileInput.click()}>Load an image</button>
{/if}

<style>
  span {
    width: 100px;
  }
</style>
