import { untrack } from 'svelte';
import {
  type BoundMap,
  type Propagation,
  boundMap,
  plannedArea,
} from '../../../core/analysis/planning/cramer-rao';
import { usualTagHeightM } from '../../../core/analysis/planning/suggest-layout';
import type { SurveyAdvice } from '../../../core/analysis/planning/survey-advice';
import { enabledAnchors } from '../../../core/campaign/campaign';
import { positionOf } from '../../../core/campaign/positions';
import type { StoredCampaign } from '../../../core/campaign/recording';
import { compact } from '../../../core/common/collections';
import { type HeatMap, HEAT_SCALES } from '../../../core/present/results/heat';
import { loadPreference, savePreference } from '../../browser/web-storage';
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
  readonly heat: HeatMap | null;

  constructor(open: OpenCampaign, editing: PlanEditing) {
    const key = `planner ${open.campaign.id}`;
    [this.typed, this.showsBound] = loadPreference<[Partial<Propagation>, boolean]>(
      'localStorage',
      key,
      [{}, false],
    );
    $effect(() => savePreference('localStorage', key, [this.typed, this.showsBound]));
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
    const tagZM = $derived(usualTagHeightM(open.campaign));
    this.advice = $derived(job.result?.outcome.ok ? job.result.outcome.value : null);
    this.channel = $derived({ ...ASSUMED, ...this.advice?.propagation, ...this.typed });
    this.bound = $derived.by(() => {
      const placed = compact(enabledAnchors(editing.shown).map(positionOf));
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
