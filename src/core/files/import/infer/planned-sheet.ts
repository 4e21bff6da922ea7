import type { SheetRules } from '../../tables/reading-rules';
import type { CampaignKind, IncludedSheet } from './campaign-kind';

/** A sheet of levels, with all that has been inferred about it. */
export interface PlannedSheet extends IncludedSheet {
  kind: CampaignKind;
  /** Whether it is a ranging sheet whose own cells give no distances. */
  takesDistance: boolean;
  rules: SheetRules;
}
