<!-- The analysis's warnings, with a button for each cure. A cure's effect is found by analysing the
  cured campaign in a worker of its own, so it is the very figure that the cure will give. -->
<script lang="ts">
  import type { Remote } from 'comlink';
  import type { Analysis } from '../../../core/analysis/analyse';
  import { type Cure, type Warning, applyCure } from '../../../core/analysis/diagnosis/cures';
  import type { Campaign } from '../../../core/campaign/campaign';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { type Outcome, succeed } from '../../../core/common/outcome';
  import { cureEffectText } from '../../../core/present/results/cure-effect';
  import type { AnalysisApi } from '../../../workers/analysis';
  import Message from '../../shared/Message.svelte';
  import { AnalysisJob } from '../../state/analysis-job.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import PlaceDialog from './PlaceDialog.svelte';

  interface Props {
    open: OpenCampaign;
    /** What `analysis` was made from. */
    analysed: StoredCampaign;
    analysis: Analysis;
    /** Set during a take, since a cure could remove the step being measured. */
    locked: boolean;
  }

  type Layout = Pick<Campaign, 'anchors' | 'points'>;

  interface Repair {
    text: string;
    before: Layout;
    after: Layout;
  }

  let { open, analysed, analysis, locked }: Props = $props();
  let repairs = $state.raw<Repair[]>([]);
  let corrected = $state.raw<Warning | null>(null);
  let curedAnalyses = $state.raw(new Map<Cure, Analysis | null>());

  const cures = $derived(analysis.warnings.flatMap((warning) => warning.cures ?? []));
  // A warning about an earlier layout may be cured already, and a second swap would undo the first.
  const isDisabled = $derived(locked || !isCurrent(analysed.campaign));
  // Any other change to the layout withdraws Undo, which would revert that change too.
  const lastRepair = $derived(repairs.findLast(({ after }) => isCurrent(after)));

  new AnalysisJob(() => (cures.length > 0 ? { stored: analysed, cures } : null), analyseCures);

  async function analyseCures(
    worker: Remote<AnalysisApi>,
    { stored, cures }: { stored: StoredCampaign; cures: Cure[] },
  ): Promise<Outcome<null>> {
    const analyses = new Map<Cure, Analysis | null>();
    for (const cure of cures) {
      const campaign = applyCure(stored.campaign, cure);
      const outcome = await worker.analyse({ ...stored, campaign });
      analyses.set(cure, outcome.ok ? outcome.value : null);
      curedAnalyses = new Map(analyses);
    }
    return succeed(null);
  }

  function isCurrent({ anchors, points }: Layout): boolean {
    return anchors === open.campaign.anchors && points === open.campaign.points;
  }

  function effectOf(cure: Cure): string | null {
    const cured = curedAnalyses.get(cure);
    return cured ? cureEffectText(open.campaign, cure, analysis, cured) : null;
  }

  function repair({ anchors, points }: Layout, text: string): void {
    const before = { anchors: open.campaign.anchors, points: open.campaign.points };
    repairs = [...repairs, { text, before, after: { anchors, points } }];
    open.update({ anchors, points });
  }

  function applyAndTell(cure: Cure): void {
    const effect = effectOf(cure);
    repair(applyCure(open.campaign, cure), `Done: ${cure.label}.${effect ? ` ${effect}.` : ''}`);
  }

  function undo(undone: Repair): void {
    repairs = repairs.filter((other) => other !== undone);
    open.update(undone.before);
  }
</script>

{#if lastRepair}
  <Message tone="info" text={lastRepair.text}>
    <button disabled={locked} onclick={() => undo(lastRepair)}>Undo</button>
  </Message>
{/if}
{#each analysis.warnings as warning, index (index)}
  <Message text={warning.message}>
    {#if warning.cures?.length}
      <div class="cures">
        {#if warning.misplaced}
          <button disabled={isDisabled} onclick={() => (corrected = warning)}> Correct it… </button>
        {/if}
        {#each warning.cures as cure (cure.label)}
          <span class="cure">
            <button disabled={isDisabled} onclick={() => applyAndTell(cure)}>
              {cure.label}
            </button>
            <span class="hint">
              {curedAnalyses.has(cure) ? effectOf(cure) : 'Working out its effect…'}
            </span>
          </span>
        {/each}
      </div>
    {/if}
  </Message>
{/each}

{#if corrected?.misplaced}
  <PlaceDialog
    campaign={open.campaign}
    misplaced={corrected.misplaced}
    onsave={repair}
    onclose={() => (corrected = null)}
  />
{/if}

<style>
  .cures,
  .cure {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 10px;
  }

  /* On a line of their own, and in line with the text beside the icon. */
  .cures {
    flex-basis: 100%;
    padding-left: 1.85em;
  }
</style>
