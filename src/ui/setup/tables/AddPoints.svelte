<script lang="ts">
  import { untrack } from 'svelte';
  import type { Campaign, Point } from '../../../core/campaign/campaign';
  import { withoutRepeatedPositions } from '../../../core/campaign/edits';
  import {
    type NewPoints,
    pointsAlongPath,
    pointsAtDistances,
    pointsOnGrid,
  } from '../../../core/campaign/layouts';
  import { succeed } from '../../../core/common/outcome';
  import { formatCount } from '../../../core/common/text';
  import { wholeMetresWithin } from '../../../core/maths/geometry/plane';
  import { distanceOutsideM } from '../../../core/maths/geometry/polygon';
  import type { Position } from '../../../core/maths/geometry/position';
  import Dialog from '../../shared/Dialog.svelte';
  import Message from '../../shared/Message.svelte';
  import { NUMBER_RULES, readTyped } from '../../shared/number-rules';
  import Segmented from '../../shared/Segmented.svelte';
  import RoleSelect from './RoleSelect.svelte';

  interface Pattern {
    name: string;
    /** Each label with the text that it starts with. */
    fields: Record<string, string>;
    layOut(...valuesM: number[]): NewPoints;
  }

  const SPAN = { 'From x': '1', 'From y': '1', 'To x': '4', 'To y': '4', Step: '1' };
  const PATTERNS: Record<Campaign['kind'], Pattern[]> = {
    ranging: [
      {
        name: 'Range of distances',
        fields: { From: '1', To: '10', Step: '1' },
        layOut: pointsAtDistances,
      },
      {
        name: 'One point',
        fields: { Distance: '1' },
        layOut: (distanceM) => pointsAtDistances(distanceM, distanceM, 1),
      },
    ],
    positioning: [
      {
        name: 'Grid',
        fields: SPAN,
        layOut: (xM, yM, toX, toY, stepM) => pointsOnGrid({ xM, yM }, { xM: toX, yM: toY }, stepM),
      },
      {
        name: 'Path',
        fields: SPAN,
        layOut: (xM, yM, toX, toY, stepM) =>
          pointsAlongPath({ xM, yM }, { xM: toX, yM: toY }, stepM),
      },
      { name: 'One point', fields: { x: '1', y: '1' }, layOut: (xM, yM) => succeed([{ xM, yM }]) },
    ],
  };

  interface Props {
    kind: Campaign['kind'];
    outline: Campaign['outline'];
    /** The group's points so far. */
    present: Point[];
    onadd(points: Partial<Point>[]): void;
    onclose(): void;
  }

  let { kind, outline, present, onadd, onclose }: Props = $props();
  let pattern = $derived(PATTERNS[kind][0]!);
  let role = $state<Point['role']>('none');
  const typed = $state<Record<string, string>>(untrack(spanOfOutline));

  const layout = $derived.by((): NewPoints => {
    const valuesM: number[] = [];
    for (const [label, text] of Object.entries(pattern.fields)) {
      const value = readTyped(typed[label] ?? text, NUMBER_RULES.coordinate);
      if (!value.ok)
        return {
          ok: false,
          problem: { ...value.problem, message: `${label}: ${value.problem.message}` },
        };
      valuesM.push(value.value);
    }
    return pattern.layOut(...valuesM);
  });

  const whole = $derived(layout.ok ? layout.value : []);
  const laidOut = $derived(
    outline && pattern.name === 'Grid'
      ? whole.filter((point) => distanceOutsideM(outline, point as Position) === 0)
      : whole,
  );
  // A single point may be meant to repeat another.
  const added = $derived(laidOut.length > 1 ? withoutRepeatedPositions(present, laidOut) : laidOut);

  function spanOfOutline(): Record<string, string> {
    if (!outline) return {};
    const { low, high } = wholeMetresWithin(outline);
    return {
      'From x': `${low.xM}`,
      'From y': `${low.yM}`,
      'To x': `${high.xM}`,
      'To y': `${high.yM}`,
    };
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (added.length > 0) onadd(added.map((point) => ({ ...point, role })));
  }
</script>

<Dialog title="Add points" width={400} {onclose}>
  <form class="stack" {onsubmit}>
    <Segmented
      label="Pattern"
      options={PATTERNS[kind].map((each) => [each, each.name])}
      value={pattern}
      onchange={(chosen) => (pattern = chosen)}
    />
    <div class="fields">
      {#each Object.entries(pattern.fields) as [label, text] (label)}
        <label class="labelled">
          <span>{label} (m)</span>
          <input
            type="text"
            autocomplete="off"
            bind:value={() => typed[label] ?? text, (value) => (typed[label] = value)}
          />
        </label>
      {/each}
      {#if kind === 'positioning'}
        <label class="labelled">
          <span>Role</span><RoleSelect {role} onchange={(chosen) => (role = chosen)} />
        </label>
      {/if}
    </div>
    {#if !layout.ok}<Message text={layout.problem.message} />{/if}
    {#if laidOut.length < whole.length}<p class="hint" role="status">
        The outline leaves {whole.length - laidOut.length} of these out.
      </p>{/if}
    {#if added.length < laidOut.length}
      <p class="hint" role="status">
        The group has {laidOut.length - added.length} of these already.
      </p>
    {/if}
    <button class="primary" disabled={added.length === 0}>
      Add {added.length > 0 ? formatCount(added.length, 'point') : 'points'}
    </button>
  </form>
</Dialog>
