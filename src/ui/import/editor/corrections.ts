import type { TableRecipe } from '../../../core/files/import/recipe';
import type { TableView } from '../../../core/files/import/views';

/** A table as the user has corrected it, which may be ahead of the latest preview. */
export function withCorrections(previewed: TableView, corrections: TableRecipe = {}): TableView {
  const { layout, ...ruleChanges } = corrections;
  const setRules = Object.entries(ruleChanges).filter(([, rule]) => rule !== undefined);
  const rules = { ...previewed.rules, ...Object.fromEntries(setRules) };
  const fitsColumns = rules.columns.length === previewed.rules.columns.length;
  return {
    ...previewed,
    layout: previewed.layout && { ...previewed.layout, ...layout },
    rules: fitsColumns ? rules : previewed.rules,
  };
}
