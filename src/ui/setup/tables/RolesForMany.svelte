<!-- Gives roles to many points at once: a group's, or those that a search has found. -->
<script lang="ts">
  import type { Point } from '../../../core/campaign/campaign';
  import { formatCount } from '../../../core/common/text';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';

  const everyNthIsTest =
    (step: number) =>
    (index: number): Point['role'] =>
      index % step === step - 1 ? 'test' : 'calibration';
  const PATTERNS: Record<string, (index: number) => Point['role']> = {
    'All calibration': () => 'calibration',
    'All test': () => 'test',
    'No role': () => 'none',
    'Every second a test': everyNthIsTest(2),
    'Every third a test': everyNthIsTest(3),
    'Every fifth a test': everyNthIsTest(5),
  };

  let { open, points }: { open: OpenCampaign; points: Point[] } = $props();
  const count = $derived(formatCount(points.length, 'point'));

  function onchange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const roleAt = PATTERNS[currentTarget.value]!;
    const roles = new Map(points.map(({ id }, index) => [id, roleAt(index)]));
    const changed = open.campaign.points.map((point) => ({
      ...point,
      role: roles.get(point.id) ?? point.role,
    }));
    open.updateWithUndo({ ...open.campaign, points: changed }, `Set the roles of ${count}.`);
    currentTarget.value = '';
  }
</script>

<select class="compact" aria-label="Set the roles of these {count}" {onchange}>
  <option value="">Set the roles of these {count}…</option>
  {#each Object.keys(PATTERNS) as name (name)}<option>{name}</option>{/each}
</select>

<style>
  select {
    align-self: start;
    justify-self: start;
    width: auto;
  }
</style>
