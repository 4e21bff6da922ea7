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
  const { levelRule, notHeardCodes, decimalMark } = $derived(batch);

  function setNotHeardCodes(text: string): string | void {
    const codes = text
      .split(/[\s;,]+/)
      .filter(Boolean)
      .map(parseNumber);
    if (!codes.every((value) => value !== null)) return 'Type numbers, such as 100 or −110.';
    onchange({ notHeardCodes: codes });
  }
</script>

<div class="levels">
  <label class="labelled">
    <span>Levels are written</span>
    <select
      value={levelRule.form}
      onchange={({ currentTarget }) =>
        onchange({ levelRule: { ...levelRule, form: currentTarget.value as LevelRule['form'] } })}
    >
      <option value="signed">With their signs</option>
      <option value="unsigned">Without minus signs</option>
      <option value="byte">As bytes, 0 to 255</option>
    </select>
  </label>
  <div class="short">
    <NumberField
      label="Level offset (dB)"
      value={levelRule.offsetDb}
      rule={NUMBER_RULES.offset}
      onchange={(offsetDb) => onchange({ levelRule: { ...levelRule, offsetDb } })}
    />
  </div>
  <div class="short">
    <TextField
      label="“Not heard” is"
      placeholder="An empty cell"
      value={notHeardCodes.join(' ').replaceAll('-', '−')}
      commit={setNotHeardCodes}
    />
  </div>
  {#if !batch.isCapture}
    <label class="labelled">
      <span>Decimal mark</span>
      <select
        value={decimalMark ?? ''}
        onchange={({ currentTarget }) =>
          onchange({ decimalMark: currentTarget.value as DecimalMark })}
      >
        {#if decimalMark === null}<option value="">Either</option>{/if}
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
