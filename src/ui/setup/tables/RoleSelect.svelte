<script lang="ts">
  import type { Point } from '../../../core/campaign/campaign';

  const LABELS: Record<Point['role'], string> = {
    none: 'None',
    calibration: 'Calibration',
    test: 'Test',
  };

  interface Props {
    label?: string;
    role: Point['role'];
    onchange(role: Point['role']): void;
  }

  let { label, role, onchange }: Props = $props();
</script>

<select
  aria-label={label}
  value={role}
  onchange={({ currentTarget }) => onchange(currentTarget.value as Point['role'])}
>
  {#each Object.entries(LABELS) as [value, text] (value)}<option {value}>{text}</option>{/each}
</select>
