<!-- How a batch's numbers become levels. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { parseNumber } from '../../core/common/text';
  import type { BatchChoices } from '../../core/files/import/choices';
  import type { BatchView } from '../../core/files/import/preview';
  import type { LevelRule } from '../../core/files/tables/level-rule';
  import type { DecimalMark } from '../../core/files/text/numbers';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import TextField from '../shared/TextField.svelte';

  interface Props {
    batch: BatchView;
    onchange(change: BatchChoices): void;
    /** More buttons. */
    children: Snippet;
  }

  let { batch, onchange, children }: Props = $props();
  const { levelRule: rule, notHeardCodes: codes, decimalMark: mark } = $derived(batch);

  function setCodes(text: string): string | void {
    const typed = text
      .split(/[\s;,]+/)
      .filter(Boolean)
      .map(parseNumber);
    if (!typed.every((value) => value !== null)) return 'Type numbers, such as 100 or −110.';
    onchange({ notHeardCodes: typed });
  }
</script>

<div class="levels">
  <label class="labelled">
    <span>Levels are written</span>
    <select
      value={rule.form}
      onchange={({ currentTarget }) =>
        onchange({ levelRule: { ...rule, form: currentTarget.value as LevelRule['form'] } })}
    >
      <option value="signed">With their signs</option>
      <option value="unsigned">Without minus signs</option>
      <option value="byte">As bytes, 0 to 255</option>
    </select>
  </label>
  <div class="short">
    <NumberField
      label="Level offset (dB)"
      value={rule.offsetDb}
      rule={NUMBER_RULES.offset}
      onchange={(offsetDb) => onchange({ levelRule: { ...rule, offsetDb } })}
    />
  </div>
  <div class="short">
    <TextField
      label="“Not heard” is"
      placeholder="An empty cell"
      value={codes.join(' ').replaceAll('-', '−')}
      commit={setCodes}
    />
  </div>
  {#if !batch.isCapture}
    <label class="labelled">
      <span>Decimal mark</span>
      <select
        value={mark ?? ''}
        onchange={({ currentTarget }) =>
          onchange({ decimalMark: currentTarget.value as DecimalMark })}
      >
        {#if mark === null}<option value="">Either</option>{/if}
        <option value=".">Point</option>
        <option value=",">Comma</option>
      </select>
    </label>
  {/if}
  {#if batch.mayBeTrack}
    <label class="labelled">
      <span>The tag</span>
      <select
        value={String(batch.isTrack)}
        onchange={({ currentTarget }) => onchange({ isTrack: currentTarget.value === 'true' })}
      >
        <option value="false">Stood at points</option>
        <option value="true">Moved along a track</option>
      </select>
    </label>
  {/if}
  {@render children()}
</div>

<style>
  .levels {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 12px;
  }

  .short {
    width: 130px;
  }
</style>
