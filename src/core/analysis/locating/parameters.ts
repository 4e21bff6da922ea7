// A method declares its parameters. Their controls, their storage and their sweeps follow from that.
import type { AnalysisSettings } from '../../campaign/campaign';
import { clamp } from '../../maths/statistics';

export interface Parameter {
  /** Its symbol. Stored in campaigns and typed after `--set`, so it never changes. */
  id: string;
  /** What it is, in a few words. */
  label: string;
  unit?: string;
  usual: number;
  min: number;
  max: number;
  isWhole?: boolean;
  /** Whether null may be set, which has the method fit it to the calibration points. */
  canBeFitted?: boolean;
  /** The values that a sweep tries, if it can be swept. */
  sweep?: number[];
}

/** A method, or anything else that takes parameters. */
export interface Parameterised {
  id: string;
  name: string;
  parameters?: Parameter[];
}

/** Null where it is to be fitted. */
export function settingOf(
  { parameters }: Pick<AnalysisSettings, 'parameters'>,
  ownerId: string,
  parameter: Parameter,
): number | null {
  const value = parameters[ownerId]?.[parameter.id];
  if (value === null && parameter.canBeFitted) return null;
  const bounded = clamp(value ?? parameter.usual, parameter.min, parameter.max);
  return parameter.isWhole ? Math.round(bounded) : bounded;
}

/** For a parameter that cannot be fitted. */
export function parameterOf(
  settings: AnalysisSettings,
  ownerId: string,
  parameter: Parameter,
): number {
  return settingOf(settings, ownerId, parameter) ?? parameter.usual;
}

export function withParameter(
  settings: AnalysisSettings,
  ownerId: string,
  { id }: Parameter,
  value: number | null,
): AnalysisSettings {
  const { parameters } = settings;
  return {
    ...settings,
    parameters: { ...parameters, [ownerId]: { ...parameters[ownerId], [id]: value } },
  };
}

/** Such as “k = 4” or “g fitted”. */
export function parameterText({ id, unit }: Parameter, value: number | null): string {
  return value === null ? `${id} fitted` : `${id} = ${value}${unit ? ` ${unit}` : ''}`;
}

/** With each parameter that is not at its usual value, or that the name leaves open. */
export function nameWithParameters(
  { id, name, parameters = [] }: Parameterised,
  settings: Pick<AnalysisSettings, 'parameters'>,
): string {
  const shown = parameters
    .map((parameter) => ({ parameter, value: settingOf(settings, id, parameter) }))
    .filter(({ parameter, value }) => value !== parameter.usual || parameter.canBeFitted);
  return [name, ...shown.map(({ parameter, value }) => parameterText(parameter, value))].join(', ');
}
