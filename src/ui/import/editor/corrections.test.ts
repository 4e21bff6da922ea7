import { expect, test } from 'vitest';
import { withCorrections } from './corrections';

const previewed = {
  layout: { separator: ',', headerLine: 1 },
  rules: { columns: [{}, {}], levelRule: { form: 'signed', offsetDb: 0 }, dayFirst: true },
};

test('corrections that are not previewed yet are shown, so the next one builds on them', () => {
  const levelRule = { form: 'byte', offsetDb: 0 };
  const table = withCorrections(previewed, {
    layout: { separator: '~' },
    levelRule,
    dayFirst: undefined,
  });
  expect(table.layout).toEqual({ separator: '~', headerLine: 1 });
  expect(table.rules).toMatchObject({ levelRule, dayFirst: true });
});

test('columns that were chosen for another layout are not shown', () => {
  expect(withCorrections(previewed, { columns: [{}] }).rules).toBe(previewed.rules);
});
