// The labels and advice for each state of a board's health.
import type { BoardStatus, Health } from '../../core/field/boards/board-monitor';
import { usbModel } from '../../core/field/boards/usb-models';
import type { Board } from '../state/boards.svelte';
import { captureFeed } from '../state/capture-feed.svelte';

export const HEALTH_LABELS: Record<Health, string> = {
  listening: 'Listening…',
  receiving: 'Receiving',
  quiet: 'No packets now',
  silent: 'Silent',
  replies: 'Ready, no packets',
  foreign: 'Other senders only',
  motion: 'Motion only',
  wireless: 'Needs no cable',
  noise: 'Noise',
  text: 'Text, no packets',
  implausible: 'Implausible levels',
};

const CHECK_THE_TAG = 'Check that the tag is transmitting on its channel';
const NOT_QUERIED =
  'Baliza has not queried it, since that can upset a sketch; for a sniffer or an XBee, choose the format.';

function noiseAdvice({ settings: { baudRate, protocolId } }: Board): string {
  if (baudRate === null && protocolId === null) {
    return 'Its bytes are no format that Baliza knows, at any usual baud rate. Check its firmware and its ground wire.';
  }
  const rate = baudRate === null ? 'any usual baud rate' : `${baudRate} baud`;
  const ofFormat = protocolId ? ' of the chosen format' : '';
  return `Its bytes are not packets${ofFormat} at ${rate}. Set its format and baud rate to Automatic.`;
}

/** Why a board is not on the channel that it was asked for; null if it is. */
export function ownChannelNote({ channel, refusedChannel }: BoardStatus): string | null {
  if (refusedChannel === null) return null;
  if (channel === null) {
    return `It will not take channel ${refusedChannel}, and names none of its own. A Zigbee XBee has to join a network first.`;
  }
  return `It will not take channel ${refusedChannel}, so its own channel ${channel} is used and recorded. A Zigbee XBee follows its network, and an XBee-PRO has only 12 to 23.`;
}

/** Whether a board sends nothing of use, and is likely to be one that Baliza can program. */
export function awaitsProgram(board: Board, status: BoardStatus | undefined): boolean {
  if (board.problem || !status || status.protocolId) return false;
  const isIdle = status.health === 'silent' || status.health === 'text';
  return (
    status.hasShownMicroPython || (isIdle && usbModel(board.port.model)?.isProgrammable === true)
  );
}

/** What is wrong with a board and what to do, or null if nothing is. */
export function adviceFor(board: Board, status: BoardStatus | undefined): string | null {
  if (board.problem) return board.problem.message;
  const model = usbModel(board.port.model);
  if (model?.wrongFirmware && !status?.counts.packets) return model.wrongFirmware;
  if (!status) return null;
  if (status.problem) return status.problem.message;
  if (status.hasShownMicroPython && !status.protocolId) {
    return 'It runs MicroPython, and has sent no level. Baliza can make it a tag, an anchor or a scanner.';
  }
  const { channel, offsetDb, health, areQueriesWithheld } = status;
  const channelNote = ownChannelNote(status);
  if (channelNote && (health === 'replies' || health === 'foreign')) {
    return channel === null ? channelNote : `${channelNote} Put the tag on channel ${channel}.`;
  }
  if (areQueriesWithheld && (health === 'silent' || health === 'text') && !board.settings.pattern) {
    const pointOut = health === 'text' ? ', or point one out under Pattern' : '';
    return `It has sent no level yet. Switch the tag on${pointOut}. ${NOT_QUERIED}`;
  }
  const silenceAdvice = model?.ifSilent ?? `${CHECK_THE_TAG}, and that this is the right port.`;
  const onChannel = channel === null ? '' : ` on channel ${channel}`;
  const advice: Partial<Record<Health, string>> = {
    silent: `It has sent nothing. ${silenceAdvice}`,
    replies: `It answers, but has heard no packet${onChannel}. ${CHECK_THE_TAG}.`,
    foreign: `It hears other senders, but not the tag. ${CHECK_THE_TAG}, or pick another in Set up.`,
    noise: noiseAdvice(board),
    text: board.settings.pattern
      ? 'Its lines do not fit the pattern that you taught. Teach another or forget it, under Pattern.'
      : 'It sends text, but no level that Baliza recognises. If a line holds one, point it out under Pattern.',
    implausible: `With an offset of ${offsetDb} dB its levels are impossible. Correct the level offset.`,
  };
  return advice[health] ?? null;
}

/**
 * Whether the board is receiving during a recording. It must not be restarted then, because its
 * packets would be dropped until its format was detected again.
 */
export function isRecordedFrom(board: Board, recording: boolean): boolean {
  return recording && !board.problem && captureFeed.statuses[board.id]?.health === 'receiving';
}
