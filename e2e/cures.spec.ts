import { expect } from '@playwright/test';
import { ROOM, simulatedSurvey } from '../src/core/testing/worlds';
import { filesOf, test } from './support/app';

test('a swap is repaired from its warning, once for a double click, and undone @slow', async ({
  app,
}) => {
  const stated = (places) => places.with(0, ROOM[2]).with(2, ROOM[0]);
  await app.import(filesOf(simulatedSurvey({ stated, tests: 10 })));
  await app.analysed();
  const warning = app.main.getByRole('status').filter({ hasText: 'A0 and A2 look swapped' });
  await expect(warning).toContainText(/mean error: \d\.\d\d m → \d\.\d\d m/, { timeout: 60_000 });
  await app.button('Swap A0 and A2').dblclick();
  await expect(warning).toBeHidden({ timeout: 60_000 });
  await app.button('Undo').click();
  await expect(warning).toBeVisible({ timeout: 60_000 });
  await expect(app.button('Undo')).toBeHidden();
});

test('a mistyped distance is corrected from its warning @slow', async ({ app }) => {
  const rows = [1, 2, 3, 4, 6, 8, 10, 12].map(
    (distanceM) => `${distanceM === 12 ? 1.2 : distanceM},${-40 - 30 * Math.log10(distanceM)}`,
  );
  await app.import(filesOf({ 'ranging.csv': ['distance,rssi', ...rows].join('\n') }));
  await app.analysed();
  const warning = app.main.getByText('That puts it near 12.0 m');
  await expect(warning).toBeVisible();
  await app.button('Correct it…').click();
  await app.type('Distance (m)', 'twelve');
  await expect(app.dialog.getByRole('alert')).toContainText('Type a length');
  await app.type('Distance (m)', 12);
  await expect(warning).toBeHidden();
  await expect(app.button('Undo')).toBeVisible();
});
