// The checks to make before going into the field, and how long the work there will take.
import { type Campaign, type Step, enabledAnchors } from '../../campaign/campaign';
import { campaignDurationS } from '../../campaign/steps';
import { compact } from '../../common/collections';
import { formatCount, formatDuration, formatList, formatQuantity } from '../../common/text';
import { median } from '../../maths/statistics';

export interface ReadinessCheck {
  ok: boolean;
  text: string;
}

export interface ConnectedBoard {
  label: string;
  isReceiving: boolean;
  /** Its health as the board strip words it. */
  healthLabel: string;
  packetsPerS?: number | null;
}

export interface RigStatus {
  boards: ConnectedBoard[];
  /** Whether several senders are heard and none has been chosen as the tag. */
  tagInDoubt: boolean;
  hasBoard(anchorId: string): boolean;
  isHeard(anchorId: string): boolean;
}

function checkBoard(board: ConnectedBoard): ReadinessCheck {
  const { label, isReceiving, healthLabel, packetsPerS } = board;
  if (!isReceiving) return { ok: false, text: `${label}: ${healthLabel.toLowerCase()}` };
  const rate = packetsPerS ? ` at ${formatQuantity(packetsPerS, 1, 'packets/s')}` : '';
  return { ok: true, text: `${label} is heard${rate}.` };
}

function missingAnchorsText(campaign: Campaign, status: RigStatus): string | null {
  const { rig } = campaign.capture;
  // A carried board serves each anchor in turn, so none can be missing.
  if (rig === 'carried') return null;
  const missing = enabledAnchors(campaign).filter(({ id }) =>
    rig === 'wired' ? !status.hasBoard(id) : !status.isHeard(id),
  );
  if (missing.length === 0) return null;
  const names = formatList(missing.map(({ name }) => name));
  return rig === 'wired' ? `No board is bound to ${names}.` : `Nothing comes from ${names}.`;
}

/** One check for each board, followed by whatever else would keep a take from being complete. */
export function checkRig(campaign: Campaign, status: RigStatus): ReadinessCheck[] {
  if (campaign.capture.rig === 'typed') return [];
  const checks = status.boards.map(checkBoard);
  if (checks.length === 0) {
    const text = campaign.simulated
      ? 'Simulated boards appear once there are anchors.'
      : 'No board is connected.';
    return [{ ok: false, text }];
  }
  if (status.tagInDoubt) {
    const text = 'Several senders are heard. Pick the tag under “Radios heard”, below.';
    checks.push({ ok: false, text });
  }
  const missingText = missingAnchorsText(campaign, status);
  if (missingText) checks.push({ ok: false, text: missingText });
  return checks;
}

/** The median of the packet periods that the boards have measured, or else the campaign's setting. */
export function expectedPeriodMs(
  campaign: Campaign,
  measuredPeriodsMs: (number | null | undefined)[],
): number {
  return median(compact(measuredPeriodsMs)) ?? campaign.capture.periodMs;
}

export function remainingWorkText(
  campaign: Campaign,
  { steps, measured }: { steps: Step[]; measured: boolean[] },
  periodMs: number,
): string {
  if (steps.length === 0) return 'Add anchors and points to see how long it will take.';
  const remaining = steps.filter((_, index) => !measured[index]);
  if (remaining.length === 0) return 'There is nothing left to measure.';
  const duration = formatDuration(campaignDurationS(campaign, remaining, periodMs));
  return `${formatCount(remaining.length, 'take')} to go: about ${duration} in the field, walking included.`;
}
