import { untrack } from 'svelte';
import {
  type BoundMap,
  type Propagation,
  boundMap,
  plannedArea,
} from '../../../core/analysis/planning/bound';
import { tagHeightM } from '../../../core/analysis/planning/suggest-layout';
import type { SurveyAdvice } from '../../../core/analysis/planning/survey-advice';
import { enabledAnchors } from '../../../core/campaign/campaign';
import { placeOf } from '../../../core/campaign/positions';
import type { StoredCampaign } from '../../../core/campaign/recording';
import { known } from '../../../core/common/collections';
import { type Heat, HEAT_SCALES } from '../../../core/present/results/heat';
import { recall, remember } from '../../browser/web-storage';
import { AnalysisJob } from '../../state/analysis-job.svelte';
import type { OpenCampaign } from '../../state/open-campaign.svelte';
import type { PlanEditing } from './plan-editing.svelte';

const ASSUMED: Propagation = { exponent: 2.5, sigmaDb: 4 };

/** How good the layout on the plan could be. Make it while a component starts. */
export class Planning {
  /** What the user typed, which comes before what was fitted. */
  typed = $state<Partial<Propagation>>({});
  showsBound = $state(false);
  readonly advice: SurveyAdvice | null;
  readonly channel: Propagation;
  /** Null without an area and three anchors. */
  readonly bound: BoundMap | null;
  readonly heat: Heat | null;

  constructor(open: OpenCampaign, editing: PlanEditing) {
    const key = `planner ${open.campaign.id}`;
    [this.typed, this.showsBound] = recall<[Partial<Propagation>, boolean]>('localStorage', key, [
      {},
      false,
    ]);
    $effect(() => remember('localStorage', key, [this.typed, this.showsBound]));
    const { anchors, points, groups, outline } = $derived(open.campaign);
    const job = new AnalysisJob<StoredCampaign, SurveyAdvice | null>(
      () => {
        void [anchors, points, groups, outline];
        return open.recordings.length > 0 ? untrack(() => open.stored) : null;
      },
      (worker, stored) => worker.surveyAdvice(stored),
    );
    // The area stays as it was during a drag, or moving an anchor would move the goal too.
    const area = $derived(plannedArea(open.campaign));
    const tagZM = $derived(tagHeightM(open.campaign));
    this.advice = $derived(job.done?.outcome.ok ? job.done.outcome.value : null);
    this.channel = $derived({ ...ASSUMED, ...this.advice?.channel, ...this.typed });
    this.bound = $derived.by(() => {
      const placed = known(enabledAnchors(editing.shown).map(placeOf));
      return area && placed.length >= 3 ? boundMap(placed, area, tagZM, this.channel) : null;
    });
    this.heat = $derived(
      this.bound && (this.showsBound || editing.draggingAnchor)
        ? {
            title: 'Cramér-Rao bound (m)',
            scale: HEAT_SCALES.error,
            grid: this.bound.grid,
            values: this.bound.boundsM,
          }
        : null,
    );
  }
}
