<!-- The points of one group at a time. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { type Group, type Point, groupLabel } from '../../../core/campaign/campaign';
  import {
    type idsInUse,
    addGroup,
    addPoints,
    nameProblem,
    removeGroup,
    withHeight,
  } from '../../../core/campaign/edits';
  import { floorIdToStore, itemsOnFloor } from '../../../core/campaign/floor-edits';
  import { floorLabel } from '../../../core/campaign/floor-labels';
  import type { Floor } from '../../../core/campaign/floors';
  import { patchById } from '../../../core/common/collections';
  import { formatCount } from '../../../core/common/text';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import AddPoints from './AddPoints.svelte';
  import PointTable from './PointTable.svelte';
  import RemoveButton from './RemoveButton.svelte';

  interface Props {
    open: OpenCampaign;
    inUse: ReturnType<typeof idsInUse>;
    selectedId: string | null;
    /** The floor that new points go on. */
    floor: Floor;
  }

  let { open, inUse, floor, selectedId = $bindable() }: Props = $props();
  let chosenId = $state<string>();
  let adding = $state(false);

  const { campaign } = $derived(open);
  const groupId = $derived(
    campaign.points.find(({ id }) => id === selectedId)?.groupId ?? chosenId,
  );
  const group = $derived(campaign.groups.find(({ id }) => id === groupId) ?? campaign.groups[0]);
  const points = $derived(campaign.points.filter((point) => point.groupId === group?.id));

  // The selected point's group stays on screen after the selection is cleared.
  $effect(() => {
    if (groupId !== undefined) chosenId = groupId;
  });

  function chooseGroup(id: string | undefined): void {
    selectedId = null;
    chosenId = id;
  }

  function newGroup(): void {
    open.update(addGroup(campaign, group?.heightM ?? null));
    chooseGroup(campaign.groups.at(-1)?.id);
  }

  function setGroup(change: Partial<Group>): void {
    open.update({ groups: patchById(campaign.groups, group!.id, change) });
  }

  function add(newPoints: Partial<Point>[]): void {
    const floorId = floorIdToStore(campaign.floors, floor.id);
    open.updateWithUndo(
      addPoints(
        campaign,
        group!.id,
        newPoints.map((point) => ({ ...point, floorId })),
      ),
      `Added ${formatCount(newPoints.length, 'point')}.`,
    );
    adding = false;
  }
</script>

<section class="card">
  <div class="row apart">
    <h3>{formatCount(campaign.points.length, 'point')}</h3>
    <div class="row">
      <button onclick={newGroup}><Plus size={16} />Add a group</button>
      {#if group}<button
          class={{ primary: campaign.points.length === 0 && campaign.anchors.length > 0 }}
          onclick={() => (adding = true)}
        >
          <Plus size={16} />Add points
        </button>{/if}
    </div>
  </div>
  {#if group}
    {const name = $derived(groupLabel(group))}
    {#if campaign.groups.length > 1}
      <Segmented
        label="Group"
        options={campaign.groups.map((option) => [option.id, groupLabel(option)])}
        value={group.id}
        onchange={chooseGroup}
      />
    {/if}
    {#key group.id}
      <div class="group">
        <TextField
          label="Group name"
          value={group.name}
          placeholder={name}
          commit={(text) =>
            nameProblem(campaign.groups, group.id, text) ?? setGroup({ name: text })}
        />
        <NumberField
          label="Tag height (m)"
          value={group.heightM}
          rule={NUMBER_RULES.coordinate}
          onchange={(heightM) => setGroup(withHeight(campaign, group, heightM))}
          onclear={() => setGroup({ heightM: null })}
        />
        <span>
          <RemoveButton
            name="group {name}"
            used={inUse.groups.has(group.id)}
            onclick={() =>
              open.updateWithUndo(
                removeGroup(campaign, group.id),
                `Removed ${name} and its points.`,
              )}
          />
        </span>
      </div>
      {#if points.length > 0}
        <PointTable {open} {group} {points} usedIds={inUse.points} bind:selectedId />
      {:else}
        <p class="muted">A point is a place where the tag will stand. This group has none yet.</p>
      {/if}
    {/key}
  {:else}
    <p class="muted">Points belong to a group, which has its own tag height. Add one first.</p>
  {/if}
</section>

{#if adding}<AddPoints
    {floor}
    title={campaign.floors.length > 1
      ? `Add points on ${floorLabel(campaign.floors, floor.id)}`
      : 'Add points'}
    kind={campaign.kind}
    existingPoints={itemsOnFloor(campaign.floors, floor.id, points)}
    onadd={add}
    onclose={() => (adding = false)}
  />{/if}

<style>
  .group {
    display: grid;
    grid-template-columns: 1fr 120px auto;
    gap: 10px;
  }

  span {
    padding: 26px 4px 0 0;
  }
</style>
