<!-- Pins a model that was fitted in a ranging campaign. -->
<script lang="ts">
  import { bestFit } from '../../../core/analysis/ranging/analyse-ranging';
  import type { OneSlope } from '../../../core/analysis/ranging/propagation';
  import { MIN_EXPONENT } from '../../../core/campaign/campaign';
  import { formatFixed } from '../../../core/common/text';
  import { listCampaigns, loadCampaign } from '../../../storage/campaigns';
  import Dialog from '../../shared/Dialog.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import { notices } from '../../state/notices.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import { analysisWorker } from '../../state/workers';

  interface Offer extends OneSlope {
    key: string;
    name: string;
    kind: string;
  }

  let { open, onclose }: { open: OpenCampaign; onclose(): void } = $props();
  let withLevel = $state(true);

  async function offersOf(id: string): Promise<Offer[]> {
    const stored = await loadCampaign(id);
    if (!notices.check(stored)) return [];
    const analysis = await analysisWorker().analyse(stored.value);
    if (!notices.check(analysis)) return [];
    const { name: title, simulated } = stored.value.campaign;
    const { ranging } = analysis.value;
    return ranging.flatMap((group) => {
      const [{ groupId, name, censoredFit }, model] = [group, bestFit(group)];
      if (!model || model.exponent < MIN_EXPONENT) return [];
      return [
        {
          ...model,
          key: `${id} ${groupId}`,
          name: `${title}${ranging.length > 1 ? `, ${name}` : ''}${simulated ? ' (simulated)' : ''}`,
          kind: censoredFit.ok ? 'Censored' : 'Least squares',
        },
      ];
    });
  }

  async function allOffers(): Promise<Offer[]> {
    const listed = await listCampaigns();
    if (!notices.check(listed)) return [];
    const ranging = listed.value.filter(
      ({ campaign, deletedAtMs }) => campaign.kind === 'ranging' && deletedAtMs === null,
    );
    return (await Promise.all(ranging.map(({ campaign }) => offersOf(campaign.id)))).flat();
  }

  function use({ name, exponent, referenceDbm }: Offer): void {
    const pins = {
      pinnedExponent: Number(exponent.toFixed(3)),
      pinnedReferenceDbm: withLevel ? Number(referenceDbm.toFixed(2)) : null,
    };
    const anchors = open.campaign.anchors.map((anchor) => ({ ...anchor, ...pins }));
    const notes =
      `${open.campaign.notes}\nThe exponent ${pins.pinnedExponent} was taken from the fit of ${name}.`.trim();
    open.updateWithUndo({ ...open.campaign, anchors, notes }, `Pinned the fit of ${name}.`);
    onclose();
  }
</script>

<Dialog title="Use a ranging fit" width={720} {onclose}>
  {#await allOffers()}
    <p class="muted" role="status">Fitting the ranging campaigns…</p>
  {:then offers}
    {#if offers.length === 0}
      <p class="muted">
        No ranging campaign in this browser has a fit. Measure or import one with at least two
        distances.
      </p>
    {:else}
      <PagedTable label="Ranging fits" items={offers} keyOf={({ key }) => key} pageSize={8}>
        {#snippet head()}
          <tr>
            <th class="text">Campaign</th><th class="text">Fit</th><th>Exponent γ</th><th>
              Level at 1 m (dBm)
            </th><th><span class="unseen">Use</span></th>
          </tr>
        {/snippet}
        {#snippet row(offer)}
          <tr>
            <th>{offer.name}</th><td class="text">{offer.kind}</td><td>
              {formatFixed(offer.exponent, 3)}
            </td><td>{formatFixed(offer.referenceDbm, 2)}</td>
            <td><button aria-label="Use {offer.name}" onclick={() => use(offer)}>Use</button></td>
          </tr>
        {/snippet}
      </PagedTable>
      <label class="choice">
        <input type="checkbox" bind:checked={withLevel} />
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
