<!-- The readings, mean level and skipped rows of each file in a batch. -->
<script lang="ts">
  import { formatFixed } from '../../core/common/text';
  import { isLeftOut } from '../../core/files/import/choices';
  import type { BatchView } from '../../core/files/import/preview';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import PagedTable from '../shared/PagedTable.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { Importing } from './importing.svelte';

  let { importing, batch }: { importing: Importing; batch: BatchView } = $props();
  const { sources, takesDistances } = $derived(batch);
</script>

<PagedTable label="Files" items={sources} keyOf={({ key }) => key} pageSize={8} editable>
  {#snippet head()}
    <tr>
      {#if sources.length > 1}<th class="text">Use</th>{/if}
      <th class="text">File</th>
      {#if takesDistances}<th>Distance (m)</th>{/if}
      <th>Readings</th><th>Mean (dBm)</th><th>Skipped rows</th>
    </tr>
  {/snippet}
  {#snippet row({ key, name, folder, distanceM, readings, meanDbm, skippedCount })}
    {const isUsed = $derived(!isLeftOut(importing.choices, key, batch))}
    <tr class={{ off: !isUsed }}>
      {#if sources.length > 1}
        <td class="narrow">
          <Switch
            label="Use {name}"
            on={isUsed}
            onchange={(on) => importing.chooseForSources([key], { leftOut: !on })}
          />
        </td>
      {/if}
      <th>{sources.some((other) => other.folder !== folder) ? `${folder}/` : ''}{name}</th>
      {#if takesDistances}
        <td class="narrow">
          <NumberField
            bare
            label="Distance of {name} (m)"
            placeholder="Unknown"
            value={distanceM}
            rule={NUMBER_RULES.distance}
            disabled={!isUsed}
            onchange={(typedM) => importing.chooseForSources([key], { distanceM: typedM })}
            onclear={() => importing.chooseForSources([key], { distanceM: null })}
          />
        </td>
      {/if}
      <td>{readings.toLocaleString('en')}</td>
      <td>{formatFixed(meanDbm, 3)}</td>
      <td>{skippedCount.toLocaleString('en')}</td>
    </tr>
  {/snippet}
</PagedTable>
