import type { Position3D } from '../../maths/geometry/position';
import { FOUR_BYTE, encodeFourByte } from '../protocols/four-byte';
import type { RadioWorld } from './radio-world';

export interface SimulatedBoard {
  /** Its number in the radio world. */
  receiver: number;
  place: Position3D;
  name: string;
}

export interface Scene {
  tag: Position3D;
  boards: SimulatedBoard[];
  periodMs: number;
  /** Whether the tag is silent until its button is pressed. */
  bursts: boolean;
  /** Set where one port brings every anchor's packets, as JSON lines that name it as that end. */
  namedAs: 'sender' | 'receiver' | null;
}

export interface Emission {
  /** The port: an index into the scene's boards, or 0 where they share one. */
  board: number;
  timeMs: number;
  bytes: Uint8Array;
}

/** One tag and some boards in a radio world, giving the bytes that real boards would. */
export class SimulatedRig {
  scene: Scene;
  readonly #world: RadioWorld;
  #nowMs = 0;
  #nextPacketMs = 0;
  #sequence = 0;
  #leftInBurst = 0;

  constructor(world: RadioWorld, scene: Scene) {
    this.#world = world;
    this.scene = scene;
  }

  get nowMs(): number {
    return this.#nowMs;
  }

  pressButton(packets: number, delayMs: number): void {
    this.#leftInBurst = packets;
    this.#sequence = 0;
    this.#nextPacketMs = this.#nowMs + delayMs;
  }

  advance(elapsedMs: number): Emission[] {
    const { tag, boards, periodMs, bursts, namedAs } = this.scene;
    const emissions: Emission[] = [];
    this.#nowMs += elapsedMs;
    for (; this.#nextPacketMs <= this.#nowMs; this.#nextPacketMs += periodMs) {
      if (bursts && this.#leftInBurst-- <= 0) continue;
      boards.forEach(({ receiver, place, name }, index) => {
        const levelDbm = this.#world.packetLevelDbm(receiver, place, tag);
        if (levelDbm === null) return;
        const seq = this.#sequence;
        const bytes = namedAs
          ? new TextEncoder().encode(
              `${JSON.stringify({ [namedAs]: name, seq, rssi: levelDbm })}\n`,
            )
          : Uint8Array.from(encodeFourByte(seq, levelDbm + FOUR_BYTE.offsetDb));
        emissions.push({ board: namedAs ? 0 : index, timeMs: this.#nextPacketMs, bytes });
      });
      this.#sequence += 1;
    }
    return emissions;
  }
}
