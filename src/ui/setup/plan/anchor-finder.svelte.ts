import { untrack } from 'svelte';
import type { AnchorPlace } from '../../../core/analysis/diagnosis/anchor-places';
import { positionOf } from '../../../core/campaign/positions';
import type { StoredCampaign } from '../../../core/campaign/recording';
import { byId } from '../../../core/common/collections';
import type { PlanAnchorEstimate } from '../../../core/present/results/plan';
import { AnalysisJob } from '../../state/analysis-job.svelte';
import type { OpenCampaign } from '../../state/open-campaign.svelte';

/** Where the levels put the anchors that have no position. Construct it in a component's script. */
export class AnchorFinder {
  isWanted = $state(false);
  readonly job: AnalysisJob<StoredCampaign, AnchorPlace[]>;
  /** Of the anchors that still have no position. Null until they are worked out. */
  readonly estimates: PlanAnchorEstimate[] | null;

  constructor(open: OpenCampaign) {
    const points = $derived(open.campaign.points);
    this.job = new AnalysisJob(
      () => {
        // Placing one anchor changes nothing for the others, so only these start the work again.
        void [points, open.recordings];
        return this.isWanted ? untrack(() => open.stored) : null;
      },
      (worker, stored, report) => worker.anchorPlaces(stored, report),
    );
    this.estimates = $derived.by(() => {
      const outcome = this.job.current?.outcome;
      if (!outcome?.ok) return null;
      const anchors = byId(open.campaign.anchors);
      return outcome.value.flatMap(({ anchorId, floorId, position, radiusM }) => {
        const anchor = anchors.get(anchorId);
        if (!anchor || positionOf(anchor)) return [];
        return { anchorId, name: anchor.name, position: { ...position, floorId }, radiusM };
      });
    });
  }
}
