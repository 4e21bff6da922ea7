import type { Health } from '../../core/capture/board-monitor';
import type { Board } from '../state/boards.svelte';

export const HEALTH_LABELS: Record<Health, string> = {
  listening: 'Listening…',
  receiving: 'Receiving',
  quiet: 'No packets now',
  silent: 'Silent',
  noise: 'Noise',
  text: 'Text, no packets',
  implausible: 'Implausible levels',
};

/** What is wrong with a board and what to do, or null if nothing is. */
export function adviceFor(
  { baudRate, offsetDb }: Board,
  health: Health | undefined,
): string | null {
  const advice: Partial<Record<Health, string>> = {
    silent:
      'It has sent nothing. Check that the tag is transmitting on its channel, and that this is the right port.',
    noise: `Its bytes are not packets at ${baudRate} baud. Try another baud rate.`,
    text: 'It sends text but no four-byte packets. Check that it runs the receiver firmware.',
    implausible: `With an offset of ${offsetDb} dB its levels are impossible. Correct the level offset.`,
  };
  return (health && advice[health]) ?? null;
}
