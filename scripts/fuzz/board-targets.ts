import assert from 'node:assert';
import { AUTOMATIC, BAUD_RATES } from '../../src/core/field/boards/board-settings';
import { Capture } from '../../src/core/field/capture/capture';
import { MAX_LINE_BYTES } from '../../src/core/field/decoding/line-decoder';
import { PROTOCOLS } from '../../src/core/field/protocols/protocol-table';
import { EXAMPLES } from '../../src/core/testing/wire-examples';
import type { Mutator, Target } from './mutator';

const OTHER_LINES = [
  'id=3 seq=12 rssi=-57\n',
  '{"tag":"T","heard":[{"anchor":"A","rssi":-57}]}\n',
  'node,seq,rssi\n1,2,-57\n',
  'A:-53 B:-61\n',
  '1,12,-57\n',
];

/** A decoder trusts some formats only once they repeat. */
export function samplesOf(protocolId: string | null): Uint8Array[] {
  const examples = EXAMPLES.filter(({ protocol }) => (protocolId ?? protocol) === protocol);
  const lines = (protocolId ?? 'text') === 'text' ? OTHER_LINES : [];
  return [
    ...examples.map(({ bytes }) => Buffer.from(bytes)),
    ...lines.map((line) => Buffer.from(line)),
  ].map((bytes) => Buffer.concat([bytes, bytes, bytes, bytes]));
}

function* chunksOf(input: Uint8Array, mutator: Mutator): Generator<Uint8Array> {
  const maxChunkBytes = 1 + mutator.below(input.length);
  let start = 0;
  while (start < input.length) {
    const end = start + 1 + mutator.below(maxChunkBytes);
    yield input.subarray(start, end);
    start = end;
  }
}

export const BOARD_TARGETS: Target[] = [
  ...PROTOCOLS.map(({ id, createDecoder }): Target => ({
    name: `decoder ${id}`,
    samples: samplesOf(id),
    run(input, mutator) {
      const decoder = createDecoder();
      for (const chunk of chunksOf(input, mutator)) {
        assert(decoder.push(chunk).every(({ level }) => Number.isFinite(level)));
        assert(decoder.heldBytes <= MAX_LINE_BYTES);
      }
      decoder.flush();
    },
  })),
  {
    name: 'board detection',
    samples: samplesOf(null),
    run(input, mutator) {
      const capture = new Capture();
      const now = { serial: 0, simulated: 0 };
      capture.openBoard('A', { settings: AUTOMATIC, model: '', rates: BAUD_RATES }, 'serial', now);
      for (const chunk of chunksOf(input, mutator)) {
        now.serial += mutator.below(3000);
        capture.receive('A', chunk, now.serial);
        capture.tick(now);
        for (const command of capture.drainCommands()) {
          if ('reopenAt' in command) {
            capture.monitorOf('A')!.driver.reopened(command.reopenAt, now.serial);
          }
        }
      }
    },
  },
];
