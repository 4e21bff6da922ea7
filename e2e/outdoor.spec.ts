import { driveClockByPackets } from './support/packet-clock';
import { expect, test } from './support/real-serial';

test('a board shows its level, packet rate and loss', async ({ rig }) => {
  const { app, board } = rig;
  board.levelDbm = -63;
  await driveClockByPackets(app.page);
  await rig.connectAll();
  await expect(app.strip).toContainText(/−63 dBm\s+100\.0 packets\/s\s+0 % loss/);
});
