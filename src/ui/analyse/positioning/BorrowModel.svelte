<!-- Pins a model that was fitted in a ranging campaign. -->
<script lang="ts">
  import {
    type BorrowableModel,
    borrowableModels,
    pinBorrowedModel,
  } from '../../../core/analysis/ranging/borrowed-models';
  import { formatFixed } from '../../../core/common/text';
  import { listCampaigns, loadCampaign } from '../../../storage/campaigns';
  import Dialog from '../../shared/Dialog.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import { notices } from '../../state/notices.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import { analysisWorker } from '../../state/workers';

  let { open, onclose }: { open: OpenCampaign; onclose(): void } = $props();
  let pinsReference = $state(true);

  async function loadModelsOf(campaignId: string): Promise<BorrowableModel[]> {
    const stored = await loadCampaign(campaignId);
    if (!notices.check(stored)) return [];
    const analysis = await analysisWorker().analyse(stored.value);
    if (!notices.check(analysis)) return [];
    return borrowableModels(stored.value.campaign, analysis.value.ranging);
  }

  async function loadAllModels(): Promise<BorrowableModel[]> {
    const listings = await listCampaigns();
    if (!notices.check(listings)) return [];
    const rangingIds = listings.value
      .filter(({ campaign, deletedAtMs }) => campaign.kind === 'ranging' && deletedAtMs === null)
      .map(({ campaign }) => campaign.id);
    return (await Promise.all(rangingIds.map(loadModelsOf))).flat();
  }

  function pin(model: BorrowableModel): void {
    const pinned = pinBorrowedModel(open.campaign, model, pinsReference);
    open.updateWithUndo(pinned, `Pinned the fit of ${model.name}.`);
    onclose();
  }
</script>

<Dialog title="Use a ranging fit" width={720} {onclose}>
  {#await loadAllModels()}
    <p class="muted" role="status">Fitting the ranging campaigns…</p>
  {:then models}
    {#if models.length === 0}
      <p class="muted">
        No ranging campaign in this browser has a fit. Measure or import one with at least two
        distances.
      </p>
    {:else}
      <PagedTable label="Ranging fits" items={models} keyOf={({ key }) => key} pageSize={8}>
        {#snippet head()}
          <tr>
            <th class="text">Campaign</th><th class="text">Fit</th><th>Exponent γ</th><th>
              Level at 1 m (dBm)
            </th><th><span class="unseen">Use</span></th>
          </tr>
        {/snippet}
        {#snippet row(model)}
          <tr>
            <th>{model.name}</th><td class="text">{model.fitName}</td><td>
              {formatFixed(model.exponent, 3)}
            </td><td>{formatFixed(model.referenceDbm, 2)}</td>
            <td><button aria-label="Use {model.name}" onclick={() => pin(model)}>Use</button></td>
          </tr>
        {/snippet}
      </PagedTable>
      <label class="choice">
        <input type="checkbox" bind:checked={pinsReference} />
        <span>
          Pin the level at 1 m as well<span class="hint">
            Right for the same boards at the same power. Otherwise each anchor’s gain is fitted
            here.
          </span>
        </span>
      </label>
    {/if}
  {/await}
</Dialog>
