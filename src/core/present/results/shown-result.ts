// One method's result, with what a screen or a report needs beside it.
import { pinnedExtent } from '../../analysis/locating/calibration';
import { DEFAULT_METHOD } from '../../analysis/locating/methods/method-table';
import type { PositioningResult, ResultSettings } from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import { type MethodResult, siteSizeM } from '../../analysis/scoring/method-result';
import { formatCount } from '../../common/text';
import type { Caution } from './captions';
import { DIVERGED_SIZES } from './digits';
import { type PointRow, pointRows } from './point-rows';
import { settingsSentence, withSettings } from './settings-text';

export interface ShownResult {
  result: MethodResult;
  run: CalibrationRun;
  settings: ResultSettings;
  /** The method and its settings, for the caption of whatever is drawn from this result. */
  subject: string;
  /** All the settings, as a sentence. */
  settingsText: string;
  rows: PointRow[];
  /** A larger error comes from a fit that has diverged. */
  divergesAbove: number;
  cautions: Caution[];
}

export function cautionsOf({ scoring, models }: CalibrationRun): Caution[] {
  const cautions: Caution[] = [];
  if (scoring === 'in-sample') cautions.push('In-sample');
  if (pinnedExtent(models) !== 'none') cautions.push('Pinned values');
  return cautions;
}

/** A larger error comes from a fit that has diverged. */
export function divergedErrorM(methods: MethodResult[]): number {
  return DIVERGED_SIZES * (siteSizeM(methods) ?? Infinity);
}

export function defaultResult({ methods }: PositioningResult): MethodResult {
  return methods.find(({ id }) => id === DEFAULT_METHOD.id)!;
}

/** Falls back to the default method if the id is null or unknown. */
export function shownResult(positioning: PositioningResult, methodId: string | null): ShownResult {
  const { methods, thesis, heldOut } = positioning;
  const result =
    [thesis, ...methods].find(({ id }) => id === methodId) ?? defaultResult(positioning);
  const run = result === thesis ? thesis : heldOut;
  // The thesis's steps give all anchors one exponent, whatever the setting.
  const settings: ResultSettings =
    result === thesis ? { ...positioning.settings, exponents: 'shared' } : positioning.settings;
  return {
    result,
    run,
    settings,
    subject: withSettings(result.name, settings),
    settingsText: settingsSentence(settings, run),
    rows: pointRows(positioning, run, result),
    divergesAbove: divergedErrorM(methods),
    cautions: cautionsOf(run),
  };
}

/** How many true positions were checked against a 95 % region, and how many of them it held. */
export function regionCounts({ estimates }: MethodResult): { checked: number; held: number } {
  const checked = estimates.filter(({ inRegion }) => inRegion !== null);
  return { checked: checked.length, held: checked.filter(({ inRegion }) => inRegion).length };
}

/** Null where every point was located. */
export function notLocatedText({ notLocated }: MethodResult): string | null {
  if (notLocated === 0) return null;
  return `It could not locate ${formatCount(notLocated, 'point')}, where the error is that of guessing the centre.`;
}
