<script lang="ts">
  import { type Group, type Point, pointLabel } from '../../../core/campaign/campaign';
  import { nameProblem, removePoint } from '../../../core/campaign/edits';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import SortHeading from '../../shared/SortHeading.svelte';
  import Switch from '../../shared/Switch.svelte';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import FloorCell from './FloorCell.svelte';
  import PlaceHeadings from './PlaceHeadings.svelte';
  import PositionCells from './PositionCells.svelte';
  import RemoveButton from './RemoveButton.svelte';
  import RoleSelect from './RoleSelect.svelte';
  import RolesForMany from './RolesForMany.svelte';

  interface Props {
    open: OpenCampaign;
    group: Group;
    points: Point[];
    usedIds: Set<string | null>;
    selectedId: string | null;
  }

  let { open, group, points, usedIds, selectedId = $bindable() }: Props = $props();
  const { floors } = $derived(open.campaign);
  const isRanging = $derived(open.campaign.kind === 'ranging');
</script>

<PagedTable
  label="Points"
  items={points}
  keyOf={({ id }) => id}
  textOf={isRanging ? undefined : ({ name, role }) => `${name} ${role}`}
  reveal={selectedId}
  pageSize={15}
  editable
>
  {#snippet head(sort)}
    <tr>
      <th class="text">On</th>
      {#if isRanging}
        <th>Distance (m)</th><th>Height (m)</th><th class="text">Note</th>
      {:else}
        <SortHeading {sort} text title="Name" valueOf={pointLabel} />
        <PlaceHeadings {sort} {floors} />
        <SortHeading {sort} text title="Role" valueOf={({ role }) => role} />
      {/if}
      <th><span class="unseen">Remove</span></th>
    </tr>
  {/snippet}
  {#snippet row(point)}
    {const { id } = $derived(point)}
    {const name = $derived(pointLabel(point))}
    {const set = $derived((change: Partial<Point>): void => open.setPoint(id, change))}
    <tr class={{ selected: id === selectedId }} onfocusin={() => (selectedId = id)}>
      <td class="narrow">
        <Switch label="Use {name}" on={point.enabled} onchange={(enabled) => set({ enabled })} />
      </td>
      {#if isRanging}
        <td class="distance">
          <NumberField
            bare
            label="Distance of {name} (m)"
            value={point.distanceM}
            rule={NUMBER_RULES.distance}
            onchange={(distanceM) => set({ distanceM })}
          />
        </td>
        <PositionCells
          {name}
          coordinates={point}
          axes={['zM']}
          defaultHeightM={group.heightM}
          onchange={set}
        />
        <td>
          <TextField
            bare
            label="Note on {name}"
            value={point.note}
            commit={(note) => set({ note })}
          />
        </td>
      {:else}
        <td>
          <TextField
            bare
            label="Name of {name}"
            value={point.name}
            commit={(text) => nameProblem(open.campaign.points, id, text) ?? set({ name: text })}
          />
        </td>
        <FloorCell {name} {floors} floorId={point.floorId} onchange={set} />
        <PositionCells {name} coordinates={point} defaultHeightM={group.heightM} onchange={set} />
        <td class="narrow">
          <RoleSelect label="Role of {name}" role={point.role} onchange={(role) => set({ role })} />
        </td>
      {/if}
      <td class="narrow">
        <RemoveButton
          {name}
          used={usedIds.has(id)}
          onclick={() => open.updateWithUndo(removePoint(open.campaign, id), `Removed ${name}.`)}
        />
      </td>
    </tr>
  {/snippet}
  {#snippet actions(found)}
    {#if !isRanging && found.length > 1}<RolesForMany {open} points={found} />{/if}
  {/snippet}
</PagedTable>
{#if !isRanging}
  <p class="hint">
    Test points are located from calibration points alone. With no test points, each point is left
    out in turn. Leave x and y empty where the position is to be found.
  </p>
{/if}

<style>
  .distance {
    width: 100px;
  }
</style>
