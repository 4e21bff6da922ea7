<!-- The x, y and z cells of an anchor or a point. Each may be unknown. -->
<script lang="ts">
  import type { Anchor } from '../../../core/campaign/campaign';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';

  type Coordinates = Pick<Anchor, 'xM' | 'yM' | 'zM'>;

  interface Props {
    name: string;
    coordinates: Coordinates;
    axes?: (keyof Coordinates)[];
    /** The height that applies where none is typed. */
    defaultHeightM?: number | null;
    onchange(change: Partial<Coordinates>): void;
  }

  let { name, coordinates, axes = ['xM', 'yM', 'zM'], defaultHeightM, onchange }: Props = $props();
</script>

{#each axes as axis (axis)}
  <td>
    <NumberField
      bare
      label="{axis === 'zM' ? 'Height' : axis[0]} of {name} (m)"
      value={coordinates[axis]}
      rule={NUMBER_RULES.coordinate}
      placeholder={axis === 'zM' ? String(defaultHeightM ?? '') : ''}
      onchange={(value) => onchange({ [axis]: value })}
      onclear={() => onchange({ [axis]: null })}
    />
  </td>
{/each}

<style>
  td {
    width: 84px;
  }
</style>
