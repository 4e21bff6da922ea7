<!-- How a table's cells become levels and times. -->
<script lang="ts">
  import { parseNumber } from '../../../core/common/text';
  import type { TableRecipe } from '../../../core/files/import/recipe';
  import type { TableView } from '../../../core/files/import/views';
  import type { LevelRule } from '../../../core/files/tables/level-rule';
  import type { DecimalMark } from '../../../core/files/text/numbers';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import TextField from '../../shared/TextField.svelte';

  const LEVEL_FORMS: Record<LevelRule['form'], string> = {
    signed: 'With their signs',
    unsigned: 'Without minus signs',
    byte: 'As bytes, 0 to 255',
    percent: 'In per cent, as by Windows',
  };
  /** A date whose first two numbers may each be the day. */
  const DAY_OR_MONTH_FIRST = /^\s*\d\d?[/.-]\d\d?[/.-]\d/;

  let { table, onchange }: { table: TableView; onchange(change: TableRecipe): void } = $props();
  const { columns, levelRule, notHeardCodes, decimalMark, dayFirst, isTrack } = $derived(
    table.rules,
  );
  const hasOpenDates = $derived(
    table.firstRows[0]?.cells.some(
      (cell, index) => columns[index]?.name && DAY_OR_MONTH_FIRST.test(cell),
    ),
  );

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
  {#if table.holds === 'levels'}
    <label class="labelled">
      <span>Levels are written</span>
      <select
        value={levelRule.form}
        onchange={({ currentTarget }) =>
          onchange({ levelRule: { ...levelRule, form: currentTarget.value as LevelRule['form'] } })}
      >
        {#each Object.entries(LEVEL_FORMS) as [value, text] (value)}<option {value}>
            {text}
          </option>{/each}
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
  {/if}
  {#if !table.isCapture}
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
  {#if table.mayBeTrack}
    <label class="labelled">
      <span>The tag</span>
      <select
        value={String(isTrack)}
        onchange={({ currentTarget }) => onchange({ isTrack: currentTarget.value === 'true' })}
      >
        <option value="false">Stood at points</option>
        <option value="true">Moved along a track</option>
      </select>
    </label>
  {/if}
  {#if hasOpenDates}
    <label class="labelled">
      <span>03/04 is</span>
      <select
        value={String(dayFirst)}
        onchange={({ currentTarget }) => onchange({ dayFirst: currentTarget.value === 'true' })}
      >
        <option value="true">3 April</option>
        <option value="false">March 4</option>
      </select>
    </label>
  {/if}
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
