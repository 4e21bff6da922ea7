<!-- The x, y and z cells of an anchor or a point. Each may be unknown. -->
<script lang="ts">
  import type { Anchor } from '../../../core/campaign/campaign';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';

  type Place = Pick<Anchor, 'xM' | 'yM' | 'zM'>;

  interface Props {
    name: string;
    place: Place;
    axes?: (keyof Place)[];
    /** The height that applies where none is typed. */
    usualHeightM?: number | null;
    onchange(change: Partial<Place>): void;
  }

  let { name, place, axes = ['xM', 'yM', 'zM'], usualHeightM, onchange }: Props = $props();
</script>

{#each axes as axis (axis)}
  <td>
    <NumberField
      bare
      label="{axis === 'zM' ? 'Height' : axis[0]} of {name} (m)"
      value={place[axis]}
      rule={NUMBER_RULES.coordinate}
      placeholder={String((axis === 'zM' ? usualHeightM : null) ?? '')}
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
