<!-- Adds a grid, a path, a range of distances or a single point to a group. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Campaign, Point } from '../../../core/campaign/campaign';
  import { withoutRepeatedPositions } from '../../../core/campaign/edits';
  import type { Floor } from '../../../core/campaign/floors';
  import {
    type NewPoints,
    pointsAlongPath,
    pointsAtDistances,
    pointsOnGrid,
  } from '../../../core/campaign/layouts';
  import { clearOfWalls } from '../../../core/campaign/walls';
  import { succeed } from '../../../core/common/outcome';
  import { formatCount } from '../../../core/common/text';
  import { wholeMetresWithin } from '../../../core/maths/geometry/plane';
  import type { Position } from '../../../core/maths/geometry/position';
  import Dialog from '../../shared/Dialog.svelte';
  import Message from '../../shared/Message.svelte';
  import { NUMBER_RULES, readTyped } from '../../shared/number-rules';
  import Segmented from '../../shared/Segmented.svelte';
  import RoleSelect from './RoleSelect.svelte';

  interface Pattern {
    name: string;
    /** Each field's initial text by its label, in the order of the arguments of `layOut`. */
    fields: Record<string, string>;
    layOut(...valuesM: number[]): NewPoints;
  }

  const SPAN_FIELDS = { 'From x': '1', 'From y': '1', 'To x': '4', 'To y': '4', Step: '1' };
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
        fields: SPAN_FIELDS,
        layOut: (xM, yM, toXM, toYM, stepM) =>
          pointsOnGrid({ xM, yM }, { xM: toXM, yM: toYM }, stepM),
      },
      {
        name: 'Path',
        fields: SPAN_FIELDS,
        layOut: (xM, yM, toXM, toYM, stepM) =>
          pointsAlongPath({ xM, yM }, { xM: toXM, yM: toYM }, stepM),
      },
      { name: 'One point', fields: { x: '1', y: '1' }, layOut: (xM, yM) => succeed([{ xM, yM }]) },
    ],
  };

  interface Props {
    kind: Campaign['kind'];
    title: string;
    floor: Floor;
    /** The group's points so far. */
    existingPoints: Point[];
    onadd(points: Partial<Point>[]): void;
    onclose(): void;
  }

  let { kind, title, floor, existingPoints, onadd, onclose }: Props = $props();
  let pattern = $derived(PATTERNS[kind][0]!);
  let role = $state<Point['role']>('none');
  const fieldTexts = $state<Record<string, string>>(untrack(spanOfOutline));

  const generated = $derived.by((): NewPoints => {
    const valuesM: number[] = [];
    for (const [label, text] of Object.entries(pattern.fields)) {
      const parsed = readTyped(fieldTexts[label] ?? text, NUMBER_RULES.coordinate);
      if (!parsed.ok) {
        return {
          ok: false,
          problem: { ...parsed.problem, message: `${label}: ${parsed.problem.message}` },
        };
      }
      valuesM.push(parsed.value);
    }
    return pattern.layOut(...valuesM);
  });

  const allPoints = $derived(generated.ok ? generated.value : []);
  const insidePoints = $derived(
    pattern.name === 'Grid' ? clearOfWalls(floor, allPoints as Position[]) : allPoints,
  );
  // A single point may be meant to repeat another.
  const newPoints = $derived(
    insidePoints.length > 1 ? withoutRepeatedPositions(existingPoints, insidePoints) : insidePoints,
  );

  function spanOfOutline(): Record<string, string> {
    const corners = floor.outline ?? floor.rooms.flatMap((room) => room.corners);
    if (corners.length === 0) return {};
    const { low, high } = wholeMetresWithin(corners);
    return {
      'From x': `${low.xM}`,
      'From y': `${low.yM}`,
      'To x': `${high.xM}`,
      'To y': `${high.yM}`,
    };
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (newPoints.length > 0) onadd(newPoints.map((point) => ({ ...point, role })));
  }
</script>

<Dialog {title} width={400} {onclose}>
  <form class="stack" {onsubmit}>
    <Segmented
      label="Pattern"
      options={PATTERNS[kind].map((option) => [option, option.name])}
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
            bind:value={() => fieldTexts[label] ?? text, (value) => (fieldTexts[label] = value)}
          />
        </label>
      {/each}
      {#if kind === 'positioning'}
        <label class="labelled">
          <span>Role</span><RoleSelect {role} onchange={(chosen) => (role = chosen)} />
        </label>
      {/if}
    </div>
    {#if !generated.ok}<Message text={generated.problem.message} />{/if}
    {#if insidePoints.length < allPoints.length}<p class="hint" role="status">
        The {floor.rooms.length > 0 ? 'walls leave' : 'outline leaves'}
        {allPoints.length - insidePoints.length} of these out.
      </p>{/if}
    {#if newPoints.length < insidePoints.length}
      <p class="hint" role="status">
        The group has {insidePoints.length - newPoints.length} of these already.
      </p>
    {/if}
    <button class="primary" disabled={newPoints.length === 0}>
      Add {newPoints.length > 0 ? formatCount(newPoints.length, 'point') : 'points'}
    </button>
  </form>
</Dialog>
