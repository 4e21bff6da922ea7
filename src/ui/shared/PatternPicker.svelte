<!-- The user clicks the fields in a sample line, and sees what that reads from the other lines. -->
<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import { compact } from '../../core/common/collections';
  import { formatCount, formatFixed } from '../../core/common/text';
  import {
    type LinePattern,
    type PatternRole,
    blankPattern,
    patternReader,
    tokensOf,
    withRole,
  } from '../../core/field/protocols/text/pattern';
  import { likeliestLine, lineOfNextShape } from '../../core/field/protocols/text/sample-lines';
  import Segmented from './Segmented.svelte';

  const ROLE_LABELS: Record<PatternRole, string> = {
    level: 'Level',
    sender: 'Sender',
    counter: 'Sequence',
    receiver: 'Receiver',
    varies: 'Changing text',
  };
  const NEXT_ROLE: Partial<Record<PatternRole, PatternRole>> = {
    level: 'sender',
    sender: 'counter',
  };

  interface Props {
    lines: string[];
    taught: LinePattern | null;
    onuse(pattern: LinePattern): void;
    /** More buttons. */
    children?: Snippet;
  }

  let { lines, taught, onuse, children }: Props = $props();
  let pattern = $state.raw(untrack(() => taught ?? blankPattern(likeliestLine(lines))));
  let role = $state<PatternRole>('level');

  const tokens = $derived(tokensOf(pattern.sample));
  const hasLevel = $derived(pattern.roles.includes('level'));
  const readings = $derived(hasLevel ? compact(lines.map(patternReader(pattern))) : []);
  const lastReading = $derived(readings.at(-1));

  /** The part of the sample before a token, or after the last one for `tokens.length`. */
  function separatorBefore(index: number): string {
    const previous = tokens[index - 1];
    const start = previous ? previous.offset + previous.text.length : 0;
    return pattern.sample.slice(start, tokens[index]?.offset);
  }

  function toggleRole(index: number): void {
    const isUndoing = pattern.roles[index] === role;
    pattern = withRole(pattern, index, isUndoing ? null : role);
    if (!isUndoing) role = NEXT_ROLE[role] ?? role;
  }

  function showAnotherLine(): void {
    pattern = blankPattern(lineOfNextShape(lines, pattern.sample));
    role = 'level';
  }
</script>

<div class="row">
  <span>Click the</span>
  <Segmented
    label="What to point out"
    options={Object.entries(ROLE_LABELS) as [PatternRole, string][]}
    value={role}
    onchange={(chosen) => (role = chosen)}
  />
</div>
<div class="sample" role="group" aria-label="Sample line">
  {#each tokens as { text }, index (index)}
    {const tokenRole = $derived(pattern.roles[index])}
    <code>{separatorBefore(index)}</code>
    <span class="token">
      <button
        class={{ primary: tokenRole }}
        aria-pressed={Boolean(tokenRole)}
        onclick={() => toggleRole(index)}
      >
        {text}
      </button>
      <span class="hint">{tokenRole ? ROLE_LABELS[tokenRole] : ''}</span>
    </span>
  {/each}
  <code>{separatorBefore(tokens.length)}</code>
</div>
<label class="choice">
  <input
    type="checkbox"
    checked={pattern.negated}
    onchange={({ currentTarget }) => (pattern = { ...pattern, negated: currentTarget.checked })}
  />
  The level is printed without its minus sign
</label>
<p class="muted">
  {#if !hasLevel}
    Only the level is needed. Mark a payload as changing text, so that it is not relied on.
  {:else if lastReading}
    It reads {readings.length} of {formatCount(lines.length, 'line')}. The last: {compact([
      `level ${formatFixed(lastReading.level, Number.isInteger(lastReading.level) ? 0 : 2)}`,
      lastReading.sender ? `sender ${lastReading.sender}` : null,
      lastReading.receiver ? `receiver ${lastReading.receiver}` : null,
      lastReading.sequence === null ? null : `sequence ${lastReading.sequence}`,
    ]).join(', ')}.
  {:else}
    It reads no line. The level must be a number.
  {/if}
</p>
<div class="row">
  <button class="primary" disabled={!lastReading} onclick={() => onuse(pattern)}>
    Use this pattern
  </button>
  <button data-repeatable disabled={lines.length === 0} onclick={showAnotherLine}>
    Another line
  </button>
  {@render children?.()}
</div>

<style>
  .sample {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    max-height: 160px;
    padding: 10px 12px 2px;
    overflow: auto;
    border-radius: 8px;
    background: var(--sunken);
  }

  code {
    white-space: pre;
  }

  .token {
    display: flex;
    flex-direction: column;
    align-items: center;
    padding: 0 2px;
  }

  .token button {
    min-height: 30px;
    padding: 0 7px;
    font-family: monospace;
  }

  .token .hint {
    height: 20px;
  }
</style>
