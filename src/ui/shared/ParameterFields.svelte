<!-- A field for each parameter that a method or a filter declares. -->
<script lang="ts">
  import {
    type Parameter,
    type Parameterised,
    settingOf,
    withParameter,
  } from '../../core/analysis/locating/parameters';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import { between } from './number-rules';
  import NumberField from './NumberField.svelte';

  let { open, owner }: { open: OpenCampaign; owner: Parameterised } = $props();
  const { analysis } = $derived(open.campaign);

  function set(parameter: Parameter, value: number | null): void {
    open.update({ analysis: withParameter(analysis, owner.id, parameter, value) });
  }
</script>

{#each owner.parameters ?? [] as parameter (parameter.id)}
  {const { id, unit = '', min, max, isWhole, canBeFitted } = $derived(parameter)}
  <div>
    <NumberField
      label="{owner.name}: {id}{unit && ` (${unit})`}"
      value={settingOf(analysis, owner.id, parameter)}
      placeholder={canBeFitted ? 'Fitted' : undefined}
      rule={between(min, max, unit, isWhole)}
      onchange={(value) => set(parameter, value)}
      onclear={canBeFitted ? () => set(parameter, null) : undefined}
    />
    <p class="hint">{parameter.label}.{canBeFitted ? ' Leave it empty to fit it.' : ''}</p>
  </div>
{/each}
