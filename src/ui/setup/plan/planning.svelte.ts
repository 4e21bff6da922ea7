import { untrack } from 'svelte';
import { analysisKey } from '../../../core/analysis/analysis-key';
import {
  type BoundMap,
  type Propagation,
  boundMap,
  plannedArea,
} from '../../../core/analysis/planning/cramer-rao';
import { usualTagHeightM } from '../../../core/analysis/planning/suggest-layout';
import type { SurveyAdvice } from '../../../core/analysis/planning/survey-advice';
import { enabledAnchors } from '../../../core/campaign/campaign';
import { itemsOnFloor } from '../../../core/campaign/floor-edits';
import { positionOf } from '../../../core/campaign/positions';
import type { StoredCampaign } from '../../../core/campaign/recording';
import { compact } from '../../../core/common/collections';
import { formatFixed } from '../../../core/common/text';
import { type HeatMap, HEAT_SCALES } from '../../../core/present/results/heat';
import { loadPreference, savePreference } from '../../browser/web-storage';
import { AnalysisJob } from '../../state/analysis-job.svelte';
import type { OpenCampaign } from '../../state/open-campaign.svelte';
import type { PlanEditing } from './plan-editing.svelte';

const ASSUMED_PROPAGATION: Propagation = { exponent: 2.5, sigmaDb: 4 };
const MIN_ANCHORS = 3;

function boundTitle({ exponent, sigmaDb }: Propagation): string {
  return `Cramér-Rao bound (m), γ = ${formatFixed(exponent, 2)}, σ = ${formatFixed(sigmaDb, 2)} dB`;
}

/** The best accuracy that the layout allows. It has effects, so construct it in a component's script. */
export class Planning {
  /** The values that the user typed, which take precedence over the fitted ones. */
  overrides = $state<Partial<Propagation>>({});
  showsBound = $state(false);
  /** Nothing is worked out or drawn until the user opens the planner. */
  isOpen = $state(false);
  readonly advice: SurveyAdvice | null;
  readonly propagation: Propagation;
  /** Null without an area and three anchors. */
  readonly bound: BoundMap | null;
  readonly heat: HeatMap | null;

  constructor(open: OpenCampaign, editing: PlanEditing) {
    const key = `planner ${open.campaign.id}`;
    const [overrides, showsBound] = loadPreference<[Partial<Propagation>, boolean]>(
      'localStorage',
      key,
      [{}, false],
    );
    this.overrides = overrides;
    this.showsBound = showsBound;
    this.isOpen = showsBound;
    $effect(() => savePreference('localStorage', key, [this.overrides, this.showsBound]));
    const campaignKey = $derived(analysisKey(open.campaign));
    const floorId = $derived(editing.floor.id);
    const job = new AnalysisJob<{ stored: StoredCampaign; floorId: string }, SurveyAdvice | null>(
      () => {
        // Only a change of this key, or of the recordings, starts a new analysis.
        void campaignKey;
        return this.isOpen && open.recordings.length > 0
          ? { stored: untrack(() => open.stored), floorId }
          : null;
      },
      (worker, input) => worker.surveyAdvice(input.stored, input.floorId),
    );
    // The area ignores a drag in progress, so that the anchor's positions are compared over one area.
    const area = $derived(plannedArea(open.campaign, editing.floor));
    const tagHeightM = $derived(usualTagHeightM(open.campaign));
    const outcome = $derived(job.result?.input.floorId === floorId ? job.result.outcome : null);
    this.advice = $derived(this.isOpen && outcome?.ok ? outcome.value : null);
    this.propagation = $derived({
      ...ASSUMED_PROPAGATION,
      ...this.advice?.propagation,
      ...this.overrides,
    });
    this.bound = $derived.by(() => {
      const { previewCampaign: campaign } = editing;
      const anchors = itemsOnFloor(campaign.floors, floorId, enabledAnchors(campaign));
      const positions = compact(anchors.map(positionOf));
      return this.isOpen && area && positions.length >= MIN_ANCHORS
        ? boundMap(positions, area, tagHeightM, this.propagation)
        : null;
    });
    this.heat = $derived(
      this.bound && (this.showsBound || editing.draggingAnchor)
        ? {
            title: boundTitle(this.propagation),
            scale: HEAT_SCALES.error,
            grid: this.bound.grid,
            values: this.bound.boundsM,
          }
        : null,
    );
  }
}
