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

  const ROLES: Record<PatternRole, string> = {
    level: 'Level',
    sender: 'Sender',
    counter: 'Sequence',
    receiver: 'Receiver',
    varies: 'Changing text',
  };
  const NEXT: Partial<Record<PatternRole, PatternRole>> = { level: 'sender', sender: 'counter' };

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
  const last = $derived(readings.at(-1));
  const endOf = (index: number): number =>
    index < 0 ? 0 : tokens[index]!.at + tokens[index]!.text.length;

  function mark(index: number): void {
    const isUndoing = pattern.roles[index] === role;
    pattern = withRole(pattern, index, isUndoing ? null : role);
    if (!isUndoing) role = NEXT[role] ?? role;
  }

  function tryAnother(): void {
    [pattern, role] = [blankPattern(lineOfNextShape(lines, pattern.sample)), 'level'];
  }
</script>

<div class="row">
  <span>Click the</span>
  <Segmented
    label="What to point out"
    options={Object.entries(ROLES) as [PatternRole, string][]}
    value={role}
    onchange={(chosen) => (role = chosen)}
  />
</div>
<div class="sample" role="group" aria-label="Sample line">
  {#each tokens as { text, at }, index (index)}
    {const own = $derived(pattern.roles[index])}
    <code>{pattern.sample.slice(endOf(index - 1), at)}</code>
    <span class="token">
      <button class={{ primary: own }} aria-pressed={Boolean(own)} onclick={() => mark(index)}>
        {text}
      </button>
      <span class="hint">{own ? ROLES[own] : ''}</span>
    </span>
  {/each}
  <code>{pattern.sample.slice(endOf(tokens.length - 1))}</code>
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
  {:else if last}
    It reads {readings.length} of {formatCount(lines.length, 'line')}. The last: {compact([
      `level ${formatFixed(last.level, Number.isInteger(last.level) ? 0 : 2)}`,
      last.sender ? `sender ${last.sender}` : null,
      last.receiver ? `receiver ${last.receiver}` : null,
      last.sequence === null ? null : `sequence ${last.sequence}`,
    ]).join(', ')}.
  {:else}
    It reads no line. The level must be a number.
  {/if}
</p>
<div class="row">
  <button class="primary" disabled={!last} onclick={() => onuse(pattern)}>Use this pattern</button>
  <button disabled={lines.length === 0} onclick={tryAnother}>Another line</button>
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
